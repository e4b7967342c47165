<?php

namespace LoyaltyPoints;

use WP_Comment;

defined('ABSPATH') || exit;

/** Reports approved reviews by verified owners, in the background. The service pays once, however often it hears. */
final class Reviews
{
    private const REPORT = 'loyaltypoints_review';

    /** Each wait is twice the last, so that all of them come to two weeks. */
    private const FIRST_WAIT = 5 * MINUTE_IN_SECONDS;
    private const MAX_RETRIES = 12;

    public static function register(): void
    {
        add_action('wp_insert_comment', fn ($id) => self::schedule(get_comment($id)));
        add_action('transition_comment_status', fn ($new, $old, $comment) => self::schedule($comment), 10, 3);
        add_action(self::REPORT, fn (int $id, int $retries) => self::report(get_comment($id), $retries), 10, 2);
    }

    public static function forgetAll(): void
    {
        if (function_exists('as_unschedule_all_actions')) {
            as_unschedule_all_actions(self::REPORT);
        }
    }

    private static function schedule(?WP_Comment $comment): void
    {
        if (self::isApprovedReview($comment)) {
            as_enqueue_async_action(self::REPORT, [(int) $comment->comment_ID, 0]);
        }
    }

    private static function report(?WP_Comment $review, int $retries): void
    {
        if (!self::isApprovedReview($review) || !wc_review_is_from_verified_owner($review->comment_ID)) {
            return;
        }

        $reply = Service::call('/reviews', [
            'product' => (int) $review->comment_post_ID,
            'customer' => (int) $review->user_id,
            'email' => $review->comment_author_email ?: null,
        ]);

        // A 404 is tried again too, since the order that makes the reviewer a member may be on its way.
        if (is_wp_error($reply) && !in_array($reply->get_error_data(), [400, 422]) && $retries < self::MAX_RETRIES) {
            $due = time() + self::FIRST_WAIT * 2 ** $retries;
            as_schedule_single_action($due, self::REPORT, [(int) $review->comment_ID, $retries + 1]);
        }
    }

    private static function isApprovedReview(?WP_Comment $comment): bool
    {
        return $comment?->comment_type === 'review' && (string) $comment->comment_approved === '1'
            && !$comment->comment_parent && get_post_type($comment->comment_post_ID) === 'product';
    }
}
