<?php

namespace LoyaltyPoints;

use WP_Error;

defined('ABSPATH') || exit;

/** Calls the service. A failure is a WP_Error with the service's code and sentence, and the status as its data. */
final class Service
{
    public const PAUSE = 'loyaltypoints_pause';

    private const PAUSE_SECONDS = 20;
    private const TIMEOUT_SECONDS = 3;

    /** After a failure no call is made for a while, so that a slow service cannot tie up the shop's PHP workers. */
    public static function call(string $path, array $body = [], string $method = 'POST'): array|WP_Error
    {
        $connection = Connection::current();
        if (!$connection || get_transient(self::PAUSE)) {
            return new WP_Error('unavailable', '', 503);
        }

        $language = rawurlencode(implode('-', array_slice(explode('_', get_locale()), 0, 2)));
        $connector = rawurlencode($connection['connector']);
        $reply = self::send("$connection[service]/v1/connectors/$connector/plugin$path?language=$language", $body, [
            'method' => $method,
            'timeout' => self::TIMEOUT_SECONDS,
            'headers' => ['Authorization' => "Bearer $connection[key]"],
        ]);
        if (is_wp_error($reply) && $reply->get_error_data() >= 500) {
            set_transient(self::PAUSE, true, self::PAUSE_SECONDS);
        }

        return $reply;
    }

    public static function callForCustomer(string $path, array $body = []): array|WP_Error
    {
        return self::call('/customers/' . get_current_user_id() . $path, $body);
    }

    /** @param array $options As for wp_remote_post. */
    public static function send(string $url, array $body, array $options): array|WP_Error
    {
        $response = wp_safe_remote_post($url, array_merge_recursive($options, [
            'redirection' => 0,
            'headers' => ['Content-Type' => 'application/json'],
            'body' => wp_json_encode((object) $body),
        ]));
        if (is_wp_error($response)) {
            return new WP_Error('unavailable', $response->get_error_message(), 503);
        }

        $status = (int) wp_remote_retrieve_response_code($response);
        $reply = $status === 204 ? [] : json_decode(wp_remote_retrieve_body($response), true);
        if (is_array($reply) && $status < 300) {
            return $reply;
        }

        // Anything but the service's own refusal comes from a proxy, or from the wrong address.
        return isset($reply['code'], $reply['detail'])
            ? new WP_Error($reply['code'], $reply['detail'], $status)
            : new WP_Error('unavailable', "HTTP $status", 503);
    }
}
