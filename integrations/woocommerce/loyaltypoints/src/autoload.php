<?php

defined('ABSPATH') || exit;

spl_autoload_register(function (string $class): void {
    if (preg_match('/^LoyaltyPoints\\\\(\w+)$/', $class, $name) && is_file(__DIR__ . "/$name[1].php")) {
        require __DIR__ . "/$name[1].php";
    }
});
