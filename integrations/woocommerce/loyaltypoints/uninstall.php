<?php

namespace LoyaltyPoints;

defined('WP_UNINSTALL_PLUGIN') || exit;

require_once __DIR__ . '/src/autoload.php';

$uninstall = function (): void {
    Connection::close();
    CartCoupon::forgetAll();
    Reviews::forgetAll();
};

if (is_multisite()) {
    foreach (get_sites(['fields' => 'ids', 'number' => 0]) as $site) {
        switch_to_blog($site);
        $uninstall();
        restore_current_blog();
    }
} else {
    $uninstall();
}
