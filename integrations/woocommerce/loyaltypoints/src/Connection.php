<?php

namespace LoyaltyPoints;

use WP_Error;

defined('ABSPATH') || exit;

/** Connects the shop to a service, and keeps the service's address and the plugin's key. */
final class Connection
{
    private const OPTION = 'loyaltypoints_connection';
    private const KEY_NAME = 'LoyaltyPoints plugin';

    /** The service calls the shop back before it answers. */
    private const TIMEOUT_SECONDS = 45;

    public static function register(): void
    {
        // WooCommerce looks for its keys only under /wp-json, which a shop with plain permalinks does not have.
        add_filter('woocommerce_rest_is_request_to_rest_api', fn ($isApi) =>
            $isApi || (is_string($_GET['rest_route'] ?? null) && str_starts_with($_GET['rest_route'], '/wc/v3/')));
    }

    /** Null also in a copy of the shop at another address, whose customers' numbers mean other people. */
    public static function current(): ?array
    {
        $connection = get_option(self::OPTION);
        return is_array($connection) && $connection['shop'] === self::fingerprint() ? $connection : null;
    }

    /** An earlier connection stays as it is unless this one succeeds. */
    public static function open(string $code): ?WP_Error
    {
        if (!preg_match('#^([0-9a-f]+)@(https?://[^/?\#@\s]+)$#', $code, $parts)) {
            return new WP_Error('invalid', __('That is not a connection code. Copy all of it.', 'loyaltypoints'));
        }

        [, $secret, $service] = $parts;
        if (wc_site_is_https() && !str_starts_with($service, 'https:')) {
            return new WP_Error('invalid', __('The service must have an HTTPS address.', 'loyaltypoints'));
        }

        [$keyId, $credentials] = self::createRestKey();
        $reply = Service::send("$service/v1/plugin-connections", [
            'code' => $secret,
            'url' => get_option('home'),
            'credentials' => $credentials,
            'webhookSecrets' => self::webhookSecretHashes(),
        ], ['timeout' => self::TIMEOUT_SECONDS]);
        if (is_wp_error($reply)) {
            // If only the answer was lost, the service is already using the key.
            if ($reply->get_error_data() < 500) {
                self::deleteRestKeys('=', $keyId);
            }

            return $reply;
        }

        self::deleteRestKeys('<>', $keyId);
        $earlier = get_option(self::OPTION);
        if (is_array($earlier) && $earlier['webhookUrl'] !== $reply['webhookUrl']) {
            self::deleteWebhooks($earlier['webhookUrl']);
        }

        update_option(self::OPTION, ['service' => $service, 'shop' => self::fingerprint()] + $reply, true);
        delete_transient(Service::PAUSE);
        Account::resetRoutes();
        return null;
    }

    /** Works while the service is down, and without WooCommerce, as it may have to when the plugin is deleted. */
    public static function close(): void
    {
        if ($connection = get_option(self::OPTION)) {
            delete_transient(Service::PAUSE);
            Service::call('', [], 'DELETE');
            self::deleteRestKeys('<>', 0);
            self::deleteWebhooks($connection['webhookUrl']);
        }

        delete_option(self::OPTION);
        delete_option(Account::TITLES);
        delete_transient(Service::PAUSE);
        Account::resetRoutes();
    }

    /** A hash, because the tools that copy a site replace its address throughout the database. */
    private static function fingerprint(): string
    {
        return hash('sha256', preg_replace('#^https?://#', '', get_option('home')));
    }

    private static function createRestKey(): array
    {
        global $wpdb;
        $credentials = ['key' => 'ck_' . wc_rand_hash(), 'secret' => 'cs_' . wc_rand_hash()];
        $wpdb->insert("{$wpdb->prefix}woocommerce_api_keys", [
            'user_id' => get_current_user_id(),
            'description' => self::KEY_NAME,
            'permissions' => 'read_write',
            'consumer_key' => wc_api_hash($credentials['key']),
            'consumer_secret' => $credentials['secret'],
            'truncated_key' => substr($credentials['key'], -7),
        ]);
        return [$wpdb->insert_id, $credentials];
    }

    /** @param '='|'<>' $comparison */
    private static function deleteRestKeys(string $comparison, int $id): void
    {
        global $wpdb;
        $wpdb->query($wpdb->prepare(
            "DELETE FROM {$wpdb->prefix}woocommerce_api_keys WHERE description = %s AND key_id $comparison %d",
            self::KEY_NAME,
            $id
        ));
    }

    private static function webhookSecretHashes(): array
    {
        global $wpdb;
        $secrets = $wpdb->get_col(
            "SELECT DISTINCT secret FROM {$wpdb->prefix}wc_webhooks WHERE delivery_url LIKE '%/v1/connectors/%'"
        );
        return array_map(fn ($secret) => hash('sha256', $secret), $secrets);
    }

    private static function deleteWebhooks(string $url): void
    {
        global $wpdb;
        $table = "{$wpdb->prefix}wc_webhooks";
        foreach ($wpdb->get_col($wpdb->prepare("SELECT webhook_id FROM $table WHERE delivery_url = %s", $url)) as $id) {
            if (function_exists('wc_get_webhook')) {
                wc_get_webhook($id)?->delete(true);
            } else {
                $wpdb->delete($table, ['webhook_id' => $id]);
            }
        }
    }
}
