<?php

namespace LoyaltyPoints;

use WP_Error;

defined('ABSPATH') || exit;

/** What the page's script and the widget call. These are POSTs to wc-ajax, which no cache keeps. */
final class Ajax
{
    private const NONCE = 'loyaltypoints';
    private const CHANGES = ['apply', 'remove'];

    public static function register(): void
    {
        foreach (['product', 'order', 'cart', 'apply', 'remove', 'token', 'proof'] as $action) {
            add_action("wc_ajax_loyaltypoints_$action", fn () => self::answer($action));
        }
    }

    private static function answer(string $action): void
    {
        // WooCommerce saves a session whole, after the reply. A read must not overwrite what changed during its call,
        // and a change must be saved before the page reads the cart again.
        remove_action('shutdown', [WC()->session, 'save_data'], 20);
        $reply = self::refusal($action) ?? self::$action();
        if (in_array($action, self::CHANGES, true) && is_callable([WC()->session, 'save_data'])) {
            WC()->session->save_data();
        }

        if (!is_wp_error($reply)) {
            wp_send_json($reply, $reply ? 200 : 204);
        }

        // Why the service is down, or refuses the plugin's key, is not the shopper's business.
        $status = $reply->get_error_data();
        if ($status >= 500 || $reply->get_error_code() === 'unauthenticated') {
            wp_send_json(['code' => 'unavailable'], 503);
        }

        wp_send_json(['code' => $reply->get_error_code(), 'detail' => $reply->get_error_message()], $status);
    }

    /** A cached page can hold no nonce. So the origin is checked, and spending takes the nonce of the cart's reply. */
    private static function refusal(string $action): ?WP_Error
    {
        $origin = get_http_origin();
        $host = sanitize_text_field(wp_unslash($_SERVER['HTTP_HOST'] ?? ''));
        $isOwn = !$origin || in_array($origin, ["https://$host", "http://$host"], true)
            || ($_SERVER['HTTP_SEC_FETCH_SITE'] ?? '') === 'same-origin';
        if (($_SERVER['REQUEST_METHOD'] ?? '') !== 'POST' || !$isOwn) {
            return new WP_Error('forbidden', '', 403);
        }

        if (!is_user_logged_in() && !in_array($action, ['product', 'order', 'cart'], true)) {
            return new WP_Error('signed_out', '', 401);
        }

        return in_array($action, self::CHANGES, true) && !wp_verify_nonce(self::field('nonce'), self::NONCE)
            ? new WP_Error('forbidden', '', 403)
            : null;
    }

    private static function product(): array|WP_Error
    {
        $product = wc_get_product(absint(self::field('product')));
        $quantity = (float) self::field('quantity');
        if (!$product || !$product->is_purchasable() || $product->is_type('variable')) {
            return ['earns' => null];
        }

        return self::earns(Quote::ofProduct($product, $quantity > 0 ? min($quantity, 100000) : 1));
    }

    private static function order(): array|WP_Error
    {
        $order = wc_get_order(absint(self::field('order')));
        return $order instanceof \WC_Order && hash_equals($order->get_order_key(), self::field('key'))
            && in_array($order->get_customer_id(), [0, get_current_user_id()], true)
            ? self::earns(Quote::ofOrder($order))
            : new WP_Error('not_found', '', 404);
    }

    private static function cart(): array|WP_Error
    {
        CartCoupon::settle();
        CartCoupon::latest()?->keepIfApplied();
        WC()->cart->calculate_totals();
        $quote = Quote::ofCart(WC()->cart);
        if (is_wp_error($quote)) {
            return $quote;
        }

        $offers = array_map(fn (array $offer) => self::fit($offer, $quote['texts']), $quote['offers']);
        $quote['offers'] = array_values(array_filter($offers));
        return $quote + (is_user_logged_in()
            ? ['nonce' => wp_create_nonce(self::NONCE), 'isOnOrder' => CartCoupon::latest()?->isOnUnpaidOrder()]
            : ['signInUrl' => wc_get_page_permalink('myaccount')]);
    }

    /** Adds what only the shop knows. Null for a reward whose goods the shop lacks. */
    private static function fit(array $offer, array $texts): ?array
    {
        $terms = CouponTerms::of($offer['voucher']);
        if ($terms && $obstacle = CouponTerms::obstacle($terms, WC()->cart)) {
            $offer['obstacle'] ??= $texts[$obstacle];
        }

        $offer['isApplied'] = $offer['code'] && WC()->cart->has_discount($offer['code']);
        return $terms || $offer['code'] ? $offer : null;
    }

    private static function apply(): array|WP_Error
    {
        WC()->cart->calculate_totals();
        [$points, $quantity] = [absint(self::field('points')), absint(self::field('quantity')) ?: 1];
        $code = self::field('code') ?: CartCoupon::redeem(self::field('reward'), $points, $quantity);
        if (is_wp_error($code)) {
            return $code;
        }

        $isApplied = WC()->cart->has_discount($code) || WC()->cart->apply_coupon($code);
        $errors = wp_list_pluck(wc_get_notices('error'), 'notice');
        wc_clear_notices();
        if ($isApplied) {
            return [];
        }

        // Another plugin may have rules of its own for coupons.
        CartCoupon::removed($code);
        return new WP_Error('refused', html_entity_decode(wp_strip_all_tags(implode(' ', $errors)), ENT_QUOTES), 422);
    }

    private static function remove(): array
    {
        WC()->cart->remove_coupon(self::field('code'));
        return [];
    }

    private static function token(): array|WP_Error
    {
        CartCoupon::settle();
        return Service::callForCustomer('/token');
    }

    private static function proof(): array|WP_Error
    {
        $email = wp_get_current_user()->user_email;
        return Service::callForCustomer('/proof', ['url' => Account::url(), 'email' => $email ?: null]);
    }

    private static function earns(array|WP_Error $quote): array|WP_Error
    {
        return is_wp_error($quote) ? $quote : ['earns' => $quote['earns']];
    }

    /** Not sanitised, which would change a reward's id. No field is printed or put in a query. */
    private static function field(string $name): string
    {
        return is_string($_POST[$name] ?? null) ? wp_unslash($_POST[$name]) : '';
    }
}
