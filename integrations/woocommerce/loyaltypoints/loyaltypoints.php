<?php

/**
 * Plugin Name: LoyaltyPoints for WooCommerce
 * Description: Shoppers see and spend the points of your LoyaltyPoints service in the shop.
 * Version: 1.0.0
 * Requires at least: 6.5
 * Requires PHP: 8.0
 * Requires Plugins: woocommerce
 * WC requires at least: 9.0
 * WC tested up to: 10.9
 * Author: The LoyaltyPoints contributors
 * License: MIT
 * Text Domain: loyaltypoints
 * Update URI: false
 */

namespace LoyaltyPoints;

use Automattic\WooCommerce\Utilities\FeaturesUtil;

defined('ABSPATH') || exit;

const PLUGIN_FILE = __FILE__;

require_once __DIR__ . '/src/autoload.php';

add_action('before_woocommerce_init', function (): void {
    FeaturesUtil::declare_compatibility('custom_order_tables', PLUGIN_FILE);
    FeaturesUtil::declare_compatibility('cart_checkout_blocks', PLUGIN_FILE);
});

add_action('plugins_loaded', function (): void {
    if (!function_exists('WC')) {
        return;
    }

    Connection::register();
    if (is_admin()) {
        SettingsPage::register();
    }

    if (Connection::current()) {
        Pages::register();
        Account::register();
        Ajax::register();
        CartCoupon::register();
        VoucherOrders::register();
        Reviews::register();
    }
});

register_activation_hook(PLUGIN_FILE, [Account::class, 'resetRoutes']);
register_deactivation_hook(PLUGIN_FILE, [Account::class, 'resetRoutes']);
