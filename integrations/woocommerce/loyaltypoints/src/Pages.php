<?php

namespace LoyaltyPoints;

use WC_AJAX;

defined('ABSPATH') || exit;

/** Puts empty elements in the shop's pages, for the script to fill. No page waits for the service. */
final class Pages
{
    private const SCRIPT = 'loyaltypoints';

    public static function register(): void
    {
        add_action('wp_enqueue_scripts', [self::class, 'enqueue']);
        add_action('woocommerce_before_add_to_cart_form', [self::class, 'product']);
        add_action('woocommerce_proceed_to_checkout', [self::class, 'cart'], 5);
        add_action('woocommerce_review_order_before_payment', [self::class, 'cart']);
        add_action('woocommerce_thankyou', [self::class, 'order'], 5);
        foreach (['cart', 'checkout'] as $block) {
            $hook = "woocommerce_blocks_enqueue_{$block}_block_scripts_after";
            add_action($hook, fn () => wp_enqueue_script('wp-plugins'));
        }
    }

    public static function enqueue(): void
    {
        $url = plugins_url('assets', PLUGIN_FILE);
        $version = fn (string $file) => (string) filemtime(dirname(PLUGIN_FILE) . "/assets/$file");
        $settings = wp_json_encode(
            ['ajaxUrl' => WC_AJAX::get_endpoint('loyaltypoints_ACTION'), 'widget' => self::widget()],
            JSON_HEX_TAG
        );
        wp_enqueue_script(self::SCRIPT, "$url/shop.js", [], $version('shop.js'), ['strategy' => 'defer']);
        wp_add_inline_script(self::SCRIPT, "window.loyaltyPoints = $settings;", 'before');

        // Given the path, WordPress puts so small a file into the page.
        wp_enqueue_style(self::SCRIPT, "$url/shop.css", [], $version('shop.css'));
        wp_style_add_data(self::SCRIPT, 'path', dirname(PLUGIN_FILE) . '/assets/shop.css');
    }

    public static function product(): void
    {
        global $product;
        if ($product && $product->is_purchasable()) {
            printf('<loyaltypoints-earns data-product="%d"></loyaltypoints-earns>', $product->get_id());
        }
    }

    public static function cart(): void
    {
        echo '<loyaltypoints-cart></loyaltypoints-cart>';
    }

    public static function order($id): void
    {
        if ($order = wc_get_order($id)) {
            printf(
                '<loyaltypoints-earns data-order="%d" data-key="%s"></loyaltypoints-earns>',
                $order->get_id(),
                esc_attr($order->get_order_key())
            );
        }
    }

    /** The attributes of the widget's script. Null at the cart and the checkout, whose buttons it would cover. */
    private static function widget(): ?array
    {
        if (is_cart() || (is_checkout() && !is_order_received_page())) {
            return null;
        }

        $attributes = [
            'src' => Connection::current()['service'] . '/widget.js',
            'data-token-url' => WC_AJAX::get_endpoint('loyaltypoints_token'),
            'data-proof-url' => WC_AJAX::get_endpoint('loyaltypoints_proof'),
            'data-sign-in-url' => Account::url(),
            'data-apply-url' => add_query_arg('loyalty_apply', '{code}', wc_get_cart_url()),
        ];
        if (is_wc_endpoint_url(Account::TAB) || !apply_filters('loyaltypoints_show_launcher', true)) {
            $attributes['data-launcher'] = 'none';
        }

        return $attributes;
    }
}
