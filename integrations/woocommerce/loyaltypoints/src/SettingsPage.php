<?php

namespace LoyaltyPoints;

defined('ABSPATH') || exit;

/** WooCommerce, Loyalty points: where the owner pastes the connection code. */
final class SettingsPage
{
    private const SLUG = 'loyaltypoints';
    private const CAPABILITY = 'manage_woocommerce';

    public static function register(): void
    {
        add_action('admin_menu', function (): void {
            $title = __('Loyalty points', 'loyaltypoints');
            add_submenu_page('woocommerce', $title, $title, self::CAPABILITY, self::SLUG, [self::class, 'show']);
        }, 60);
        add_action('admin_post_' . self::SLUG, [self::class, 'save']);
        add_filter('plugin_action_links_' . plugin_basename(PLUGIN_FILE), fn (array $links) => [
            'settings' =>
                sprintf('<a href="%s">%s</a>', esc_url(self::url()), esc_html__('Settings', 'loyaltypoints')),
        ] + $links);
    }

    public static function save(): void
    {
        check_admin_referer(self::SLUG);
        if (!current_user_can(self::CAPABILITY)) {
            wp_die(esc_html__('You may not change the shop’s settings.', 'loyaltypoints'), 403);
        }

        if (isset($_POST['disconnect'])) {
            Connection::close();
        } elseif ($error = Connection::open(sanitize_text_field(wp_unslash($_POST['code'] ?? '')))) {
            set_transient(self::errorName(), $error->get_error_message(), MINUTE_IN_SECONDS);
        }

        wp_safe_redirect(self::url());
        exit;
    }

    public static function show(): void
    {
        echo '<div class="wrap"><h1>' . esc_html(get_admin_page_title()) . '</h1>';
        if ($error = get_transient(self::errorName())) {
            delete_transient(self::errorName());
            /* translators: %s: the reason. */
            self::notice('error', sprintf(__('That did not work. %s', 'loyaltypoints'), $error));
        }

        if ($connection = Connection::current()) {
            self::showState($connection);
        }

        printf('<form method="post" action="%s">', esc_url(admin_url('admin-post.php?action=' . self::SLUG)));
        wp_nonce_field(self::SLUG);
        printf(
            '<p><label for="code"><strong>%s</strong></label></p>'
                . '<input id="code" name="code" type="text" class="large-text code" autocomplete="off" required>'
                . '<p class="description">%s</p><p class="submit">',
            esc_html__('Connection code', 'loyaltypoints'),
            esc_html__('Make one in the service’s console, under “In your shop”.', 'loyaltypoints')
        );
        submit_button(__('Connect', 'loyaltypoints'), 'primary', 'connect', false);
        if ($connection) {
            echo ' ';
            submit_button(__('Disconnect', 'loyaltypoints'), 'secondary', 'disconnect', false, 'formnovalidate');
            echo '</p><p class="description">';
            esc_html_e('While the shop is disconnected, its orders earn no points.', 'loyaltypoints');
        }

        echo '</p></form></div>';
    }

    private static function showState(array $connection): void
    {
        delete_transient(Service::PAUSE);
        $reply = Quote::ofNothing();
        if (!is_wp_error($reply)) {
            /* translators: 1: the service's address, 2: the shop's name in its console. */
            $text = __('Connected to %1$s as %2$s. The cart offers the rewards that name this shop.', 'loyaltypoints');
            self::notice('success', sprintf($text, $connection['service'], $connection['connector']));
            return;
        }

        self::notice('error', match ($reply->get_error_code()) {
            'unauthenticated' => __('The service no longer knows this shop. Paste a new code.', 'loyaltypoints'),
            'currency_mismatch' => __('The program’s currency is not the shop’s. Change it there.', 'loyaltypoints'),
            /* translators: %s: the reason. */
            default => sprintf(__('The service does not answer. %s', 'loyaltypoints'), $reply->get_error_message()),
        });
    }

    private static function notice(string $type, string $text): void
    {
        wp_admin_notice(esc_html($text), ['type' => $type]);
    }

    private static function url(): string
    {
        return admin_url('admin.php?page=' . self::SLUG);
    }

    private static function errorName(): string
    {
        return 'loyaltypoints_error_' . get_current_user_id();
    }
}
