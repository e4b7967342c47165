<?php

namespace LoyaltyPoints;

use WC_Cart;
use WC_Order;
use WC_Product;
use WP_Error;

defined('ABSPATH') || exit;

/** Asks what something earns. It is sent as an order's webhook would have it, and the service reads it the same way. */
final class Quote
{
    private array $order = ['id' => 'cart', 'line_items' => [], 'shipping_lines' => [], 'fee_lines' => []];
    private array $categories = [];

    public static function ofNothing(): array|WP_Error
    {
        return (new self())->send(0, 0);
    }

    public static function ofProduct(WC_Product $product, float $quantity): array|WP_Error
    {
        $net = (float) wc_get_price_excluding_tax($product, ['qty' => $quantity]);
        $gross = (float) wc_get_price_including_tax($product, ['qty' => $quantity]);
        $quote = new self();
        $quote->addItem($product, $quantity, $net);
        return $quote->send($gross - $net, $gross);
    }

    public static function ofCart(WC_Cart $cart): array|WP_Error
    {
        $quote = new self();
        foreach ($cart->get_cart() as $item) {
            $quote->addItem($item['data'], $item['quantity'], $item['line_total']);
        }

        $quote->addCharges($cart->get_shipping_total(), wp_list_pluck($cart->get_fees(), 'total'));
        return $quote->send($cart->get_total_tax(), $cart->get_total('edit'), ['subtotal' => self::subtotal($cart)]);
    }

    public static function ofOrder(WC_Order $order): array|WP_Error
    {
        $quote = new self();
        foreach ($order->get_items() as $item) {
            $quote->addItem($item->get_product() ?: new WC_Product(), $item->get_quantity(), $item->get_total());
        }

        $quote->addCharges($order->get_shipping_total(), array_map(fn ($fee) => $fee->get_total(), $order->get_fees()));
        $quote->order = [
            'id' => $order->get_id(),
            'status' => $order->get_status(),
            'currency' => $order->get_currency(),
            'customer_id' => $order->get_customer_id(),
            'date_paid_gmt' => $order->get_date_paid()?->format(DATE_ATOM),
        ] + $quote->order;
        return $quote->send($order->get_total_tax(), $order->get_total());
    }

    /** What WooCommerce compares with a coupon's minimum. */
    public static function subtotal(WC_Cart $cart): string
    {
        return self::money($cart->get_displayed_subtotal());
    }

    private static function money(string|float $amount): string
    {
        return wc_format_decimal($amount, wc_get_price_decimals());
    }

    /** A variation has its own SKU, and its parent's categories. */
    private function addItem(WC_Product $product, float $quantity, string|float $total): void
    {
        $id = $product->is_type('variation') ? $product->get_parent_id() : $product->get_id();
        $this->order['line_items'][] = [
            'product_id' => $id,
            'sku' => $product->get_sku(),
            'quantity' => $quantity,
            'total' => self::money($total),
        ];
        $this->categories[$id] = [];
        foreach (wc_get_object_terms($id, 'product_cat') as $term) {
            array_push($this->categories[$id], html_entity_decode($term->name, ENT_QUOTES), $term->slug);
        }
    }

    private function addCharges(string|float $shipping, array $fees): void
    {
        $this->order['shipping_lines'][] = ['total' => self::money($shipping)];
        foreach ($fees as $fee) {
            $this->order['fee_lines'][] = ['total' => self::money($fee)];
        }
    }

    private function send(string|float $tax, string|float $total, array $more = []): array|WP_Error
    {
        $reply = Service::call('/quote', $more + [
            'order' => $this->order + [
                'customer_id' => get_current_user_id(),
                'currency' => get_woocommerce_currency(),
                'total_tax' => self::money($tax),
                'total' => self::money($total),
            ],
            'categories' => (object) $this->categories,
            'customer' => get_current_user_id() ?: null,
        ]);
        if (!is_wp_error($reply)) {
            Account::rememberTitle($reply['title']);
        }

        return $reply;
    }
}
