<?php

/**
 * Plugin Name: LoyaltyPoints test aids
 * Description: Lets the browser tests decline a payment, hold webhooks back and skip a wait. Never for a live shop.
 */

defined('ABSPATH') || exit;

add_filter('woocommerce_cheque_process_payment_order_status', function ($status, $order) {
    $order->update_status('failed');
    throw new Exception('The payment was declined.');
}, 10, 2);

add_filter('woocommerce_webhook_deliver_async', '__return_false');
add_filter('woocommerce_webhook_should_deliver', fn ($should) => $should && !isset($_COOKIE['hold_webhooks']));

add_action('admin_post_run_releases', function () {
    $due = ['hook' => 'loyaltypoints_release', 'status' => 'pending', 'per_page' => -1];
    array_map([ActionScheduler::runner(), 'process_action'], as_get_scheduled_actions($due, 'ids'));
});
