<?php

namespace LoyaltyPoints;

defined('ABSPATH') || exit;

/** The tab in My Account, and the links that lead back from the widget and from mail. */
final class Account
{
    public const TAB = 'loyalty-points';
    public const TITLES = 'loyaltypoints_titles';

    public static function register(): void
    {
        add_filter('woocommerce_get_query_vars', fn (array $names) => $names + [self::TAB => self::TAB]);
        add_filter('woocommerce_account_menu_items', fn (array $items) =>
            array_slice($items, 0, 2) + [self::TAB => self::title()] + $items);
        add_filter('woocommerce_endpoint_' . self::TAB . '_title', fn () => esc_html(self::title()));
        add_action('woocommerce_account_' . self::TAB . '_endpoint', function (): void {
            echo '<loyalty-panel></loyalty-panel>';
        });
        add_action('template_redirect', [self::class, 'confirmProof']);
        add_action('template_redirect', [self::class, 'applyVoucher']);
    }

    public static function url(): string
    {
        return wc_get_account_endpoint_url(self::TAB);
    }

    /** WordPress builds its routes again when it next needs them. */
    public static function resetRoutes(): void
    {
        delete_option('rewrite_rules');
    }

    /** The title has the shop's word for points. It comes with each quote, since a page may not ask for it. */
    public static function rememberTitle(string $title): void
    {
        update_option(self::TITLES, array_replace(get_option(self::TITLES, []), [get_locale() => $title]), true);
    }

    /** The link's secret is made for one customer, so it needs no nonce. Whoever is signed out signs in first. */
    public static function confirmProof(): void
    {
        if (!isset($_GET['loyalty_proof']) || !is_user_logged_in()) {
            return;
        }

        $token = sanitize_text_field(wp_unslash($_GET['loyalty_proof']));
        $reply = Service::callForCustomer('/proof/confirm', ['token' => $token]);
        if (is_wp_error($reply)) {
            $text = $reply->get_error_data() < 500
                ? $reply->get_error_message()
                : __('That did not work just now. Please open the link again in a minute.', 'loyaltypoints');
            wc_add_notice(esc_html($text), 'error');
        }

        wp_safe_redirect(self::url());
        exit;
    }

    /** The widget's "Apply". It spends nothing, and only enters a code that the shopper could type. */
    public static function applyVoucher(): void
    {
        if (!isset($_GET['loyalty_apply']) || !is_user_logged_in()) {
            return;
        }

        $code = wc_format_coupon_code(sanitize_text_field(wp_unslash($_GET['loyalty_apply'])));
        if (str_starts_with($code, 'lp-') && !WC()->cart->has_discount($code)) {
            WC()->cart->apply_coupon($code);
        }

        wp_safe_redirect(wc_get_cart_url());
        exit;
    }

    private static function title(): string
    {
        return get_option(self::TITLES, [])[get_locale()] ?? __('Your points', 'loyaltypoints');
    }
}
