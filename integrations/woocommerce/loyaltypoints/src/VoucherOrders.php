<?php

namespace LoyaltyPoints;

use WC_Order;
use WC_Order_Item_Coupon;

defined('ABSPATH') || exit;

/**
 * The orders that have a voucher's coupon. WooCommerce frees the coupon of a failed order or a draft, but still lets
 * that order be paid with its discount. So those orders lose it as soon as the voucher goes another way.
 */
final class VoucherOrders
{
    public const META = '_loyaltypoints_order';

    /** True while orders are being cancelled here. */
    public static bool $isClearing = false;

    public static function register(): void
    {
        add_action('woocommerce_new_order_item', function ($id, $item, $order): void {
            if ($item instanceof WC_Order_Item_Coupon && $coupon = self::couponOf($item->get_code())) {
                add_post_meta($coupon, self::META, $order);
            }
        }, 10, 3);

        // Each way to pay runs one of these before it calls the gateway.
        add_action('woocommerce_checkout_order_processed', [self::class, 'claim']);
        add_action('woocommerce_store_api_checkout_order_processed', [self::class, 'claim']);
        add_action('woocommerce_before_pay_action', [self::class, 'claim']);

        // The service deletes the coupon of a voucher that has expired, or was cancelled or used at a till.
        add_action('before_delete_post', function ($id, $post): void {
            if ($post->post_type === 'shop_coupon') {
                self::clear($id);
            }
        }, 10, 2);
    }

    /** @param int|WC_Order $order It is about to be paid. */
    public static function claim($order): void
    {
        $order = wc_get_order($order);
        foreach (array_filter(array_map([self::class, 'couponOf'], $order->get_coupon_codes())) as $coupon) {
            self::clear($coupon, $order->get_id());
        }
    }

    /** Cancels the failed orders that have the coupon, and takes it off the drafts. */
    public static function clear(int $coupon, int $except = 0): void
    {
        self::$isClearing = true;
        try {
            foreach (array_diff_key(self::of($coupon), [$except => true]) as $order) {
                if ($order->has_status('failed')) {
                    $order->update_status('cancelled', __('Its reward is no longer available.', 'loyaltypoints'));
                } elseif ($order->has_status('checkout-draft')) {
                    // remove_coupon() would also lower the count of uses, which a draft never raised.
                    array_map([$order, 'remove_item'], array_keys(self::items($order, $coupon)));
                    $order->recalculate_coupons();
                }
            }
        } finally {
            self::$isClearing = false;
        }
    }

    /** @return array<int, WC_Order> Those that have the coupon now, by their ids. */
    public static function of(int $coupon): array
    {
        $ids = get_post_meta($coupon, self::META) ?: [];
        return array_filter(
            array_combine($ids, array_map('wc_get_order', $ids)),
            fn ($order) => $order instanceof WC_Order && self::items($order, $coupon)
        );
    }

    /** @return int Its id, or 0 unless the code is a voucher's. */
    private static function couponOf(string $code): int
    {
        return str_starts_with(wc_strtolower($code), 'lp-') ? wc_get_coupon_id_by_code($code) : 0;
    }

    /** @return array<int, WC_Order_Item_Coupon> */
    private static function items(WC_Order $order, int $coupon): array
    {
        $code = wc_strtolower(get_post_field('post_title', $coupon, 'raw'));
        return array_filter($order->get_coupons(), fn ($item) => wc_strtolower($item->get_code()) === $code);
    }
}
