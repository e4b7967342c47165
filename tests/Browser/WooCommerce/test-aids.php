<?php

/**
 * Plugin Name: LoyaltyPoints test aids
 * Description: Lets the browser tests decline a payment, hold webhooks and reviews, and skip waits.
 * Never for a live shop.
 */

defined('ABSPATH') || exit;

add_filter('woocommerce_cheque_process_payment_order_status', function ($status, $order) {
    $order->update_status('failed');
    throw new Exception('The payment was declined.');
}, 10, 2);

add_filter('wp_is_comment_flood', '__return_false', 20);
add_filter('pre_option_comment_moderation', fn () => '1');

add_filter('woocommerce_webhook_deliver_async', '__return_false');
add_filter('woocommerce_webhook_should_deliver', fn ($should) => $should && !isset($_COOKIE['hold_webhooks']));

add_action('admin_post_run_scheduled', function () {
    $due = ['hook' => 'loyaltypoints_' . sanitize_key($_GET['job']), 'status' => 'pending', 'per_page' => -1];
    array_map([ActionScheduler::runner(), 'process_action'], as_get_scheduled_actions($due, 'ids'));
});
