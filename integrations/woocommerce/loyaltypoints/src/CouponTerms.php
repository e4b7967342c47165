<?php

namespace LoyaltyPoints;

use WC_Cart;
use WC_Coupon;
use WC_Shipping_Free_Shipping;
use WC_Shipping_Zones;

defined('ABSPATH') || exit;

/** What a voucher is good for, as the settings of a coupon. The service's connector makes its coupons the same way. */
final class CouponTerms
{
    /** @return ?array For WC_Coupon::set_props. Null if the shop lacks any of the goods. */
    public static function of(array $voucher): ?array
    {
        $isFreeItem = isset($voucher['freeItem']);
        $products = array_map('wc_get_product_id_by_sku', $voucher['freeItem']['skus'] ?? $voucher['skus'] ?? []);
        $categories = array_map([self::class, 'categoryIds'], $voucher['categories'] ?? []);
        if (in_array(0, $products, true) || in_array([], $categories, true)) {
            return null;
        }

        $isAmountOffGoods = isset($voucher['amountOff']) && ($products || $categories);
        return [
            'discount_type' => match (true) {
                $isAmountOffGoods => 'fixed_product',
                $isFreeItem, isset($voucher['percentOff']) => 'percent',
                default => 'fixed_cart',
            },
            'amount' => $voucher['amountOff'] ?? $voucher['percentOff'] ?? ($isFreeItem ? 100 : 0),
            'free_shipping' => !empty($voucher['freeShipping']),
            'product_ids' => $products,
            'product_categories' => array_merge(...$categories),
            'limit_usage_to_x_items' => $isAmountOffGoods || $isFreeItem ? 1 : null,
        ];
    }

    /** @return ?string The name of the text that says why such a coupon would take nothing off the cart. */
    public static function obstacle(array $terms, WC_Cart $cart): ?string
    {
        if ($terms['free_shipping']) {
            $packages = $cart->needs_shipping() ? $cart->get_shipping_packages() : [];
            return array_filter($packages, [self::class, 'shipsFreeByCoupon']) ? null : 'needsShipping';
        }

        if (!$terms['product_ids'] && !$terms['product_categories']) {
            return null;
        }

        $coupon = new WC_Coupon();
        $coupon->set_props($terms);
        return array_filter($cart->get_cart(), fn (array $item) => $coupon->is_valid_for_product($item['data'], $item))
            ? null
            : 'needsGoods';
    }

    /** @return int[] */
    private static function categoryIds(string $name): array
    {
        $ids = [];
        foreach (get_terms(['taxonomy' => 'product_cat', 'hide_empty' => false]) as $term) {
            $names = array_map('wc_strtolower', [html_entity_decode($term->name, ENT_QUOTES), $term->slug]);
            if (in_array(wc_strtolower($name), $names, true)) {
                $ids[] = $term->term_id;
            }
        }

        return $ids;
    }

    /** False also if the package ships free already. */
    private static function shipsFreeByCoupon(array $package): bool
    {
        $methods = array_filter(
            WC_Shipping_Zones::get_zone_matching_package($package)->get_shipping_methods(true),
            fn ($method) => $method instanceof WC_Shipping_Free_Shipping
        );
        $takesCoupon = fn ($method) => in_array($method->requires, ['coupon', 'either'], true)
            || ($method->requires === 'both' && WC()->cart->get_displayed_subtotal() >= (float) $method->min_amount);
        return array_filter($methods, $takesCoupon)
            && !array_filter($methods, fn ($method) => $method->is_available($package));
    }
}
