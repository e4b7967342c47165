<?php

namespace LoyaltyPoints;

use WC_Coupon;
use WC_Order;
use WP_Error;

defined('ABSPATH') || exit;

/**
 * The coupon of a reward that was applied at the cart. To give its points back, it is first retired, so that no order
 * can get it. Only then is the service told, as often as that takes.
 */
final class CartCoupon
{
    private const RELEASE = 'loyaltypoints_release';
    private const ABANDONED_AFTER = HOUR_IN_SECONDS;
    private const RETRY_AFTER = 5 * MINUTE_IN_SECONDS;

    /** An order with one of these statuses does not use its coupon. */
    private const UNPLACED = ['failed', 'cancelled', 'trash', 'checkout-draft'];

    /** Its meta data. */
    private const CUSTOMER = '_loyaltypoints_customer';
    private const REWARD = '_loyaltypoints_reward';
    private const STAGE = '_loyaltypoints_stage';

    /** Its customer's options. */
    private const LATEST = 'loyaltypoints_coupon';
    private const ATTEMPT = 'loyaltypoints_attempt';

    private function __construct(private WC_Coupon $coupon)
    {
    }

    public static function register(): void
    {
        add_action('woocommerce_removed_coupon', [self::class, 'removed']);

        // The service gives back the points of a cancelled order, whose coupon WooCommerce has just freed.
        add_action('woocommerce_order_status_cancelled', function ($id, WC_Order $order): void {
            foreach (VoucherOrders::$isClearing ? [] : $order->get_coupon_codes() as $code) {
                self::find($code)?->retire();
            }
        }, 20, 2);
        add_action(self::RELEASE, fn (string $code) => self::find($code)?->releaseOrWait());
    }

    /** That of the reward which the customer applied last. */
    public static function latest(): ?self
    {
        return is_user_logged_in() ? self::find((string) get_user_option(self::LATEST)) : null;
    }

    /** @return string|WP_Error The coupon's code. Two tabs take turns, and get the same one for the same reward. */
    public static function redeem(string $reward, int $points, int $quantity): string|WP_Error
    {
        global $wpdb;
        $lock = 'loyaltypoints_' . md5(DB_NAME . $wpdb->prefix . get_current_user_id());
        if ($wpdb->get_var($wpdb->prepare('SELECT GET_LOCK(%s, 10)', $lock)) === '0') {
            return new WP_Error('unavailable', '', 503);
        }

        try {
            wp_cache_delete(get_current_user_id(), 'user_meta');
            $latest = self::latest();
            if ($latest && $latest->meta(self::REWARD) === "$quantity $reward" && $latest->coupon->is_valid()) {
                return $latest->coupon->get_code();
            }

            if ($latest?->retire()) {
                $latest->cancel();
            }

            return self::create($reward, $points, $quantity);
        } finally {
            $wpdb->query($wpdb->prepare('SELECT RELEASE_LOCK(%s)', $lock));
        }
    }

    /** This may run in a page or a checkout, so the service is told by the script's next call, or in the background. */
    public static function removed($code): void
    {
        $found = self::find((string) $code);
        if ($found && (int) $found->meta(self::CUSTOMER) === get_current_user_id() && $found->retire()) {
            $found->releaseIn(0);
        }
    }

    public static function settle(): void
    {
        self::latest()?->cancel();
    }

    /** The coupons stay, as vouchers that their members have paid for. */
    public static function forgetAll(): void
    {
        global $wpdb;
        array_map('delete_post_meta_by_key', [self::CUSTOMER, self::REWARD, self::STAGE, VoucherOrders::META]);
        foreach ([self::LATEST, self::ATTEMPT] as $option) {
            delete_metadata('user', 0, $wpdb->get_blog_prefix() . $option, '', true);
        }

        if (function_exists('as_unschedule_all_actions')) {
            as_unschedule_all_actions(self::RELEASE);
        }
    }

    /** A cart that is still in use is not abandoned. */
    public function keepIfApplied(): void
    {
        if (!$this->meta(self::STAGE) && WC()->cart->has_discount($this->coupon->get_code())) {
            $this->releaseIn(self::ABANDONED_AFTER);
        }
    }

    public function isOnUnpaidOrder(): bool
    {
        return (bool) array_filter($this->orders(), fn (WC_Order $order) => $order->has_status('pending'));
    }

    private static function find(string $code): ?self
    {
        $id = $code === '' ? 0 : wc_get_coupon_id_by_code($code);
        return $id && get_post_meta($id, self::CUSTOMER, true) ? new self(new WC_Coupon($id)) : null;
    }

    private static function create(string $reward, int $points, int $quantity): string|WP_Error
    {
        // The reference stays until the service has answered, so a click after a lost answer spends nothing more.
        $customer = get_current_user_id();
        $attempt = get_user_option(self::ATTEMPT) ?: wp_generate_uuid4();
        update_user_option($customer, self::ATTEMPT, $attempt);
        $voucher = Service::callForCustomer('/redeem', [
            'reward' => $reward,
            'points' => $points,
            'quantity' => $quantity,
            'reference' => md5("$attempt $quantity $reward"),
            'subtotal' => Quote::subtotal(WC()->cart),
            'currency' => get_woocommerce_currency(),
        ]);
        if (!is_wp_error($voucher) || $voucher->get_error_code() === 'voucher_closed') {
            delete_user_option($customer, self::ATTEMPT);
        }

        if (is_wp_error($voucher)) {
            return $voucher;
        }

        // The goods have left the shop since the offer was shown. If this call fails, the connector cancels it.
        if (!$terms = CouponTerms::of($voucher)) {
            Service::call('/vouchers/' . rawurlencode($voucher['code']) . '/cancel');
            return new WP_Error('refused', '', 422);
        }

        $coupon = new WC_Coupon($voucher['code']);
        $coupon->set_props($terms + [
            'description' => $voucher['title'],
            'minimum_amount' => $voucher['minimumAmount'],
            'date_expires' => strtotime($voucher['expiresAt']),
            'usage_limit' => 1,
            'individual_use' => true,
        ]);
        $coupon->update_meta_data(self::CUSTOMER, $customer);
        $coupon->update_meta_data(self::REWARD, "$quantity $reward");
        $coupon->save();
        update_user_option($customer, self::LATEST, $coupon->get_code());
        (new self($coupon))->releaseIn(self::ABANDONED_AFTER);
        return $coupon->get_code();
    }

    /** @return bool Whether no order has it, and none can get it any more. */
    private function retire(): bool
    {
        if ($this->meta(self::STAGE)) {
            return true;
        }

        // A checkout takes this same hold before it makes an order, so only one of the two can win.
        $hold = $this->coupon->get_data_store()->check_and_hold_coupon($this->coupon);
        if (!$hold) {
            return false;
        }

        $isFree = !array_filter($this->orders(), fn (WC_Order $order) => !$order->has_status(self::UNPLACED));
        if ($isFree) {
            $this->coupon->set_date_expires(time() - DAY_IN_SECONDS);
            $this->coupon->save();
            update_post_meta($this->coupon->get_id(), self::STAGE, 'retired');
            VoucherOrders::clear($this->coupon->get_id());
        } else {
            delete_post_meta($this->coupon->get_id(), $hold);
        }

        return $isFree;
    }

    /** @return bool Whether the service knows that it is retired. The service then deletes the coupon. */
    private function cancel(): bool
    {
        if ($this->meta(self::STAGE) !== 'retired') {
            return $this->meta(self::STAGE) === 'cancelled';
        }

        $reply = Service::call('/vouchers/' . rawurlencode($this->coupon->get_code()) . '/cancel');
        if (is_wp_error($reply) && $reply->get_error_code() !== 'voucher_not_found') {
            return false;
        }

        if (get_post_status($this->coupon->get_id())) {
            update_post_meta($this->coupon->get_id(), self::STAGE, 'cancelled');
        }

        return true;
    }

    private function releaseOrWait(): void
    {
        if ($this->retire()) {
            if (!$this->cancel()) {
                $this->releaseIn(self::RETRY_AFTER);
            }
        } elseif ($this->coupon->get_date_expires()?->getTimestamp() > time()) {
            // An order that is not paid yet may still fail, or drop the coupon.
            if ($this->coupon->get_usage_count() === 0 || $this->isOnUnpaidOrder()) {
                $this->releaseIn(self::ABANDONED_AFTER);
            }
        }
    }

    private function releaseIn(int $seconds): void
    {
        $arguments = [$this->coupon->get_code()];
        as_unschedule_all_actions(self::RELEASE, $arguments);
        as_schedule_single_action(time() + $seconds, self::RELEASE, $arguments);
    }

    /** @return WC_Order[] Those that have it now. */
    private function orders(): array
    {
        return VoucherOrders::of($this->coupon->get_id());
    }

    private function meta(string $key): string
    {
        return (string) get_post_meta($this->coupon->get_id(), $key, true);
    }
}
