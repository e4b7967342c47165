SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA loyalty;
CREATE SCHEMA tenant_shop;
CREATE FUNCTION tenant_shop.refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
    raise exception '% is append-only: % is not allowed', tg_table_name, tg_op
        using errcode = 'integrity_constraint_violation';
end $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE loyalty.hosts (
    host text NOT NULL,
    tenant_id text NOT NULL
);
CREATE TABLE loyalty.key_ring (
    added_at timestamp with time zone NOT NULL,
    xml text NOT NULL
);
CREATE TABLE loyalty.migrations (
    migration_id character varying(150) NOT NULL,
    product_version character varying(32) NOT NULL
);
CREATE TABLE loyalty.operator_key (
    id integer NOT NULL,
    secret_hash bytea NOT NULL
);
CREATE TABLE loyalty.tenants (
    id text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    migration text NOT NULL,
    "position" bigint NOT NULL
);
ALTER TABLE loyalty.tenants ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME loyalty.tenants_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_shop.accounts (
    id uuid NOT NULL,
    member text COLLATE pg_catalog."C",
    sequence bigint NOT NULL,
    hash bytea NOT NULL,
    next_due_at timestamp with time zone,
    last_activity_at timestamp with time zone,
    tier_credit text NOT NULL,
    tier text,
    clocks text NOT NULL,
    absorbed uuid[] NOT NULL,
    merged_into uuid,
    closed_at timestamp with time zone,
    "position" bigint NOT NULL,
    available bigint NOT NULL,
    held bigint NOT NULL,
    pending bigint NOT NULL,
    changed_at timestamp with time zone,
    drawn_at timestamp with time zone,
    tangled_at timestamp with time zone,
    tallies text DEFAULT '[]'::text NOT NULL,
    membership text,
    CONSTRAINT accounts_balance CHECK ((LEAST(pending, held, (available + '9007199254740992'::bigint), ((('9007199254740992'::bigint - available) - pending) - held)) >= 0)),
    CONSTRAINT accounts_closed CHECK (
CASE
    WHEN (closed_at IS NULL) THEN ((member IS NOT NULL) AND (merged_into IS NULL))
    ELSE ((available = 0) AND (pending = 0) AND (held = 0))
END)
)
WITH (fillfactor='50');
ALTER TABLE tenant_shop.accounts ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_shop.accounts_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_shop.activity (
    slot timestamp with time zone NOT NULL,
    type text NOT NULL,
    points numeric NOT NULL
);
CREATE TABLE tenant_shop.aliases (
    alias text NOT NULL COLLATE pg_catalog."C",
    account_id uuid NOT NULL
);
CREATE TABLE tenant_shop.audit (
    "position" bigint NOT NULL,
    at timestamp with time zone NOT NULL,
    actor text NOT NULL,
    action text NOT NULL,
    before text,
    after text,
    subject text,
    account_id uuid,
    entry_id uuid,
    sequence bigint
)
WITH (autovacuum_analyze_scale_factor='2');
ALTER TABLE tenant_shop.audit ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_shop.audit_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_shop.buyer_marks (
    digest bytea NOT NULL,
    erased_at timestamp with time zone,
    changed_at timestamp with time zone
);
CREATE TABLE tenant_shop.connector_log (
    id bigint NOT NULL,
    connector_id text NOT NULL,
    key text NOT NULL,
    at timestamp with time zone NOT NULL,
    times integer NOT NULL,
    topic text NOT NULL,
    problem text NOT NULL,
    news text,
    names text[] NOT NULL
);
ALTER TABLE tenant_shop.connector_log ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_shop.connector_log_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_shop.connectors (
    id text NOT NULL,
    platform text NOT NULL,
    url text,
    webhook_url text NOT NULL,
    member_by text NOT NULL,
    prefix text NOT NULL,
    test_orders boolean NOT NULL,
    sealed_secrets text NOT NULL,
    has_credentials boolean NOT NULL,
    created_at timestamp with time zone NOT NULL,
    last_delivery_at timestamp with time zone,
    sync text,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_shop.connectors ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_shop.connectors_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_shop.deliveries (
    webhook_id text NOT NULL,
    event_position bigint NOT NULL,
    status text NOT NULL,
    failures integer NOT NULL,
    next_attempt_at timestamp with time zone,
    attempts text NOT NULL,
    CONSTRAINT deliveries_status CHECK (((status = ANY (ARRAY['pending'::text, 'succeeded'::text, 'failed'::text])) AND ((status = 'pending'::text) = (next_attempt_at IS NOT NULL))))
);
CREATE TABLE tenant_shop.errands (
    door text NOT NULL,
    lane text NOT NULL,
    kind text NOT NULL,
    subject text NOT NULL,
    data text,
    due_at timestamp with time zone NOT NULL,
    failures integer NOT NULL,
    error text,
    claim uuid,
    is_asked_again boolean NOT NULL
);
CREATE TABLE tenant_shop.events (
    "position" bigint NOT NULL,
    id uuid,
    account_id uuid NOT NULL,
    type text,
    occurred_at timestamp with time zone,
    sequenced_at timestamp with time zone NOT NULL,
    sequence bigint,
    data text
)
WITH (autovacuum_analyze_scale_factor='2');
CREATE TABLE tenant_shop.expiry_totals (
    account_id uuid NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    points bigint NOT NULL,
    warned boolean NOT NULL
)
WITH (fillfactor='85');
CREATE TABLE tenant_shop.feed (
    id integer NOT NULL,
    last_position bigint NOT NULL,
    pruned_through bigint NOT NULL,
    CONSTRAINT feed_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_shop.inbox (
    digest bytea NOT NULL,
    received_at timestamp with time zone NOT NULL
);
CREATE TABLE tenant_shop.keys (
    id text NOT NULL,
    name text NOT NULL,
    scopes text NOT NULL,
    secret_hash bytea NOT NULL,
    created_at timestamp with time zone NOT NULL,
    revoked_at timestamp with time zone,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_shop.keys ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_shop.keys_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_shop.ledger (
    account_id uuid NOT NULL,
    sequence bigint NOT NULL,
    id uuid NOT NULL,
    type text NOT NULL COLLATE pg_catalog."C",
    points bigint NOT NULL,
    occurred_at timestamp with time zone NOT NULL,
    recorded_at timestamp with time zone NOT NULL,
    reference text COLLATE pg_catalog."C",
    fingerprint bytea,
    parent_id uuid,
    explanation text NOT NULL,
    hash bytea NOT NULL,
    available bigint NOT NULL,
    held bigint NOT NULL,
    pending bigint NOT NULL,
    CONSTRAINT ledger_balance CHECK ((LEAST((sequence - 1), pending, held) >= 0)),
    CONSTRAINT ledger_type_and_sign CHECK ((type = ANY (
CASE
    WHEN (points > 0) THEN '{earn,refund,reverse,adjust,transfer,merge,erase,restore}'::text[]
    WHEN (points < 0) THEN '{redeem,refund,adjust,capture,transfer,merge,erase,expire}'::text[]
    ELSE '{earn,refund,hold,release,merge,erase,lapse,repay,restore}'::text[]
END)))
)
WITH (autovacuum_analyze_scale_factor='2');
CREATE TABLE tenant_shop.lots (
    id uuid NOT NULL,
    account_id uuid NOT NULL,
    sequence bigint NOT NULL,
    reference text NOT NULL COLLATE pg_catalog."C",
    earned_at timestamp with time zone NOT NULL,
    available_at timestamp with time zone,
    expires_at timestamp with time zone,
    inactivity text NOT NULL COLLATE pg_catalog."C",
    issued bigint NOT NULL,
    remaining bigint NOT NULL,
    expired bigint NOT NULL,
    state text NOT NULL,
    CONSTRAINT lots_points CHECK (((LEAST(remaining, expired, ((issued - remaining) - expired)) >= 0) AND ((remaining = 0) = (state = 'empty'::text))))
)
WITH (autovacuum_analyze_scale_factor='2');
CREATE TABLE tenant_shop.mailboxes (
    account_id uuid NOT NULL,
    unsubscribe_code uuid NOT NULL,
    is_unsubscribed boolean NOT NULL,
    links_count_until timestamp with time zone,
    reminders text NOT NULL
);
CREATE TABLE tenant_shop.member_page (
    id integer NOT NULL,
    settings text NOT NULL,
    round text NOT NULL,
    round_due_at timestamp with time zone,
    CONSTRAINT member_page_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_shop.migrations (
    migration_id character varying(150) NOT NULL,
    product_version character varying(32) NOT NULL
);
CREATE TABLE tenant_shop.notes (
    entry_id uuid NOT NULL,
    description text,
    metadata text,
    reason text,
    source text,
    tags text
);
CREATE TABLE tenant_shop.open_holds (
    id uuid NOT NULL,
    account_id uuid NOT NULL,
    reference text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL,
    shares text NOT NULL,
    placed_at timestamp with time zone
);
CREATE TABLE tenant_shop.order_links (
    connector_id text NOT NULL COLLATE pg_catalog."C",
    shop_id text NOT NULL COLLATE pg_catalog."C",
    order_id text COLLATE pg_catalog."C",
    placed_at timestamp with time zone,
    updated_at timestamp with time zone,
    seen_at timestamp with time zone,
    is_deleted boolean NOT NULL,
    deleted_at timestamp with time zone,
    notes text NOT NULL
)
WITH (autovacuum_analyze_scale_factor='2');
CREATE TABLE tenant_shop.order_waits (
    redemption text NOT NULL COLLATE pg_catalog."C",
    order_id text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE tenant_shop.orders (
    id text NOT NULL COLLATE pg_catalog."C",
    member text COLLATE pg_catalog."C",
    placed_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL,
    version text NOT NULL,
    is_erased boolean NOT NULL,
    standing text NOT NULL,
    note text,
    "position" bigint NOT NULL,
    alias text COLLATE pg_catalog."C"
)
WITH (autovacuum_analyze_scale_factor='2');
ALTER TABLE tenant_shop.orders ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_shop.orders_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_shop.outbox (
    "position" bigint NOT NULL,
    ids uuid[] NOT NULL,
    account_ids uuid[] NOT NULL,
    types text[] NOT NULL,
    times timestamp with time zone[] NOT NULL,
    sequences bigint[] NOT NULL,
    points bigint[] NOT NULL,
    data text[] NOT NULL
)
WITH (vacuum_truncate='false');
ALTER TABLE ONLY tenant_shop.outbox ALTER COLUMN ids SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_shop.outbox ALTER COLUMN account_ids SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_shop.outbox ALTER COLUMN types SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_shop.outbox ALTER COLUMN times SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_shop.outbox ALTER COLUMN sequences SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_shop.outbox ALTER COLUMN points SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_shop.outbox ALTER COLUMN data SET STORAGE EXTERNAL;
ALTER TABLE tenant_shop.outbox ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_shop.outbox_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_shop.passes (
    hash bytea NOT NULL,
    kind text NOT NULL,
    account_id uuid NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE tenant_shop.profiles (
    account_id uuid NOT NULL,
    referral_code text NOT NULL,
    name text,
    email text,
    phone text,
    cards text NOT NULL,
    birthday text,
    birthday_due_at timestamp with time zone,
    tier_due_at timestamp with time zone
);
CREATE TABLE tenant_shop.programs (
    version integer NOT NULL,
    rules text NOT NULL
);
CREATE TABLE tenant_shop.promotions (
    id text NOT NULL,
    terms text NOT NULL,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_shop.promotions ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_shop.promotions_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_shop.relay (
    id integer NOT NULL,
    confirmed_through bigint NOT NULL,
    leased_until timestamp with time zone,
    CONSTRAINT relay_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_shop.review (
    id integer NOT NULL,
    due_at timestamp with time zone,
    cursor text,
    expiry_warning_days integer NOT NULL,
    CONSTRAINT review_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_shop.reward_claims (
    entry_id uuid NOT NULL,
    account_id uuid NOT NULL,
    reward_id text NOT NULL
);
CREATE TABLE tenant_shop.rewards (
    id text NOT NULL,
    name text,
    points bigint NOT NULL,
    stock integer,
    per_member_limit integer,
    "position" bigint NOT NULL,
    oversold integer DEFAULT 0 NOT NULL,
    voucher text,
    CONSTRAINT rewards_limits CHECK (((points > 0) AND (stock >= 0) AND (per_member_limit > 0)))
);
ALTER TABLE tenant_shop.rewards ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_shop.rewards_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_shop.rulebook (
    id integer NOT NULL,
    stamp uuid NOT NULL,
    CONSTRAINT rulebook_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_shop.search_terms (
    term text NOT NULL COLLATE pg_catalog."C",
    account_id uuid NOT NULL,
    is_name boolean NOT NULL
);
CREATE TABLE tenant_shop.upload_parts (
    upload_id uuid NOT NULL,
    number integer NOT NULL,
    bytes bytea NOT NULL
);
CREATE TABLE tenant_shop.uploads (
    id uuid NOT NULL,
    created_at timestamp with time zone NOT NULL,
    actor text NOT NULL,
    options text NOT NULL,
    bytes bigint NOT NULL,
    status text NOT NULL,
    due_at timestamp with time zone NOT NULL,
    starts integer NOT NULL,
    done bigint NOT NULL,
    total bigint NOT NULL,
    report text,
    is_erased boolean NOT NULL,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_shop.uploads ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_shop.uploads_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_shop.vouchers (
    code text NOT NULL COLLATE pg_catalog."C",
    account_id uuid NOT NULL,
    redemption text NOT NULL COLLATE pg_catalog."C",
    terms text NOT NULL,
    issued_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    unused_status text NOT NULL,
    uses text NOT NULL,
    ended_at timestamp with time zone,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_shop.vouchers ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_shop.vouchers_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_shop.webhooks (
    id text NOT NULL,
    url text NOT NULL,
    types text[] NOT NULL,
    enabled boolean NOT NULL,
    secret text NOT NULL,
    previous_secret text,
    previous_secret_until timestamp with time zone,
    "position" bigint NOT NULL,
    queued_through bigint DEFAULT 0 NOT NULL,
    content_type text DEFAULT 'application/json'::text NOT NULL
);
ALTER TABLE tenant_shop.webhooks ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_shop.webhooks_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO loyalty.hosts VALUES
	('shop.test', 'shop');
INSERT INTO loyalty.migrations VALUES
	('20261220185637_Registry', '10.0.15');
INSERT INTO loyalty.tenants OVERRIDING SYSTEM VALUE VALUES
	('shop', '2027-01-01 07:09:40.794931+00', '20261224200223_BriefEventsAndContentTypes', 2);
INSERT INTO tenant_shop.accounts OVERRIDING SYSTEM VALUE VALUES
	('01a2d015-40e2-74ac-b9f2-6f18ecc13b27', 'ann', 4, '\x777bf6032837bec13db1660c5b41cb7c6b7ecee639672074063679a52a8242aa', NULL, '2025-03-01 11:00:00+00', '202503:1000', NULL, '[]', '{}', NULL, NULL, 1, 1000, 0, 0, '2025-03-01 11:00:00+00', NULL, NULL, '[{"from":"2025-01-01T00:00:00Z","until":"2026-01-01T00:00:00Z","value":1000}]', NULL),
	('01a2d015-4262-7f2c-8fd5-2a297e34a49a', 'bob', 4, '\xfea9a64230ebd0a717b4a75374d81a43f1e513a3cf647708be38c36f50aa64e9', NULL, '2027-01-01 07:09:44.046934+00', '202701:1000', NULL, '[]', '{}', NULL, NULL, 5, 1000, 0, 0, '2027-01-01 07:09:44.046934+00', '2027-01-01 07:09:44.046934+00', NULL, '[{"from":"2027-01-01T00:00:00Z","until":"2028-01-01T00:00:00Z","value":0}]', NULL),
	('01a2d015-4379-7b3b-826b-579b79fc6911', 'cy', 4, '\x6899678cc0cdaa9c85fd4121456bf5c0c35d322038c511a5adf0f88004c96f52', NULL, '2027-01-01 07:09:44.212458+00', '202701:110', NULL, '[]', '{}', NULL, NULL, 8, 110, 0, 0, '2027-01-01 07:09:44.263496+00', '2027-01-01 07:09:44.263496+00', NULL, '[{"from":"2027-01-01T00:00:00Z","until":"2028-01-01T00:00:00Z","value":10}]', NULL),
	('01a2d015-43f1-790e-9d40-dfc4e7eac7ff', 'di', 4, '\xe4225153264a83e143ab74482ffe9e118a7f2945a48f9eca4b5e727bde423825', NULL, '2027-01-01 07:09:44.516991+00', '202701:120', NULL, '[]', '{}', NULL, NULL, 12, 20, 0, 0, '2027-01-01 07:09:44.516991+00', '2027-01-01 07:09:44.360891+00', NULL, '[{"from":"2027-01-01T00:00:00Z","until":"2028-01-01T00:00:00Z","value":20}]', NULL),
	('01a2d015-44e0-7565-adfb-2a3f94402fc4', 'ed', 1, '\xf91f09ae93166c78c2a82b9cc72966b6d0504f66550e112ba49600f22edaaf48', NULL, '2027-01-01 07:09:44.544109+00', '202701:100', NULL, '[]', '{}', NULL, NULL, 16, 100, 0, 0, '2027-01-01 07:09:44.544109+00', NULL, NULL, '[]', NULL),
	('01a2d015-45d6-70c6-8300-81c07cc84a9b', 'flo@example.com', 1, '\xb7e4cbecb4e332f97879285eaa0158743b07dd23e4816a8f7842a59671000d98', NULL, '2025-03-01 10:00:00+00', '202503:60', NULL, '[]', '{}', NULL, NULL, 17, 60, 0, 0, '2025-03-01 10:00:00+00', NULL, NULL, '[{"from":"2025-01-01T00:00:00Z","until":"2026-01-01T00:00:00Z","value":60}]', '{}'),
	('01a2d015-46d9-72da-895c-e4ca7d7b166a', 'deleted@site.invalid', 1, '\xc9e564085d6974bbdc9bcbe62bcc601c8a4f2d7cca8d6dc8a218c5c53789b8b5', NULL, '2025-03-01 10:00:00+00', '202503:42', NULL, '[]', '{}', NULL, NULL, 19, 42, 0, 0, '2025-03-01 10:00:00+00', NULL, NULL, '[]', '{}'),
	('01a2d015-46b3-7854-9ba6-f1e0af120018', 'gus@example.com', 2, '\xa631c5877faf02a3aee39622f04b79de1ac8bc781974ea7bc690082309821638', NULL, '2025-03-01 10:00:00+00', '202503:0', NULL, '[]', '{}', NULL, NULL, 18, 0, 0, 0, '2026-03-01 10:00:00+00', '2026-03-01 10:00:00+00', NULL, '[{"from":"2025-01-01T00:00:00Z","until":"2026-01-01T00:00:00Z","value":0}]', '{}'),
	('01a2d015-53c4-7468-9364-7502b7d13d2a', 'hal@example.com', 1, '\x926c425b64fa447b3f1efd6517921be442650315829005e07dfd732dd753574c', NULL, '2025-03-01 10:00:00+00', '202503:20', NULL, '[]', '{}', NULL, NULL, 21, 20, 0, 0, '2025-03-01 10:00:00+00', NULL, NULL, '[{"from":"2025-01-01T00:00:00Z","until":"2026-01-01T00:00:00Z","value":20}]', NULL);
INSERT INTO tenant_shop.activity VALUES
	('2025-03-01 11:00:00+00', 'loyalty.entry.earn', 500),
	('2027-01-01 07:00:00+00', 'loyalty.entry.reverse', 1100),
	('2027-01-01 07:00:00+00', 'loyalty.entry.redeem', -1200),
	('2027-01-01 07:00:00+00', 'loyalty.entry.earn', 1330),
	('2026-03-01 10:00:00+00', 'loyalty.entry.refund', -42),
	('2025-03-01 10:00:00+00', 'loyalty.entry.earn', 664);
INSERT INTO tenant_shop.aliases VALUES
	('flo@example.com', '01a2d015-45d6-70c6-8300-81c07cc84a9b'),
	('gus@example.com', '01a2d015-46b3-7854-9ba6-f1e0af120018'),
	('deleted@site.invalid', '01a2d015-46d9-72da-895c-e4ca7d7b166a');
INSERT INTO tenant_shop.audit OVERRIDING SYSTEM VALUE VALUES
	(1, '2027-01-01 07:09:41.5363+00', 'operator', 'tenant.create', NULL, '{"id":"shop","hosts":["shop.test"],"createdAt":"2027-01-01T07:09:40.794931Z"}', 'shop', NULL, NULL, NULL),
	(2, '2027-01-01 07:09:41.739402+00', 'operator', 'key.create', NULL, '{"id":"650068e5e22057b2","name":"first key","scopes":["admin"],"createdAt":"2027-01-01T07:09:41.569381Z","revokedAt":null}', '650068e5e22057b2', NULL, NULL, NULL),
	(3, '2027-01-01 07:09:42.560989+00', 'operator', 'program.update', '{"version":0,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":null,"backdatedAt":null,"supersededBy":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '{"version":1,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":null,"backdatedAt":null,"supersededBy":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null,"cap":{"points":500,"per":"year"}},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '1', NULL, NULL, NULL),
	(4, '2027-01-01 07:09:42.825516+00', 'operator', 'reward.create', NULL, '{"id":"coupon","name":"coupon","points":100,"stock":null,"perMemberLimit":null,"voucher":{"amountOff":"5","percentOff":null,"minimumAmount":null,"validDays":3650,"connector":null}}', 'coupon', NULL, NULL, NULL),
	(5, '2027-01-01 07:09:43.049576+00', 'operator', 'connector.create', NULL, '{"platform":"woocommerce","url":null,"hasCredentials":false,"webhookUrl":"http://shop.test/v1/connectors/web/webhook","memberBy":"email","prefix":"W-","testOrders":false}', 'web', NULL, NULL, NULL),
	(6, '2027-01-01 07:09:43.519393+00', 'operator', 'earn', '0', '0', NULL, '01a2d015-40e2-74ac-b9f2-6f18ecc13b27', '01a2d015-4102-7f85-849c-1863adc0b0de', 1),
	(7, '2027-01-01 07:09:43.794622+00', 'operator', 'earn', '0', '0', NULL, '01a2d015-40e2-74ac-b9f2-6f18ecc13b27', '01a2d015-41fa-783d-80a7-9bae2ba0194b', 2),
	(8, '2027-01-01 07:09:43.829228+00', 'operator', 'earn', '0', '500', NULL, '01a2d015-40e2-74ac-b9f2-6f18ecc13b27', '01a2d015-4223-7cfe-b040-2fac813cc73f', 3),
	(9, '2027-01-01 07:09:43.874229+00', 'operator', 'earn', '500', '1000', NULL, '01a2d015-40e2-74ac-b9f2-6f18ecc13b27', '01a2d015-4242-77db-a505-335b470f7019', 4),
	(10, '2027-01-01 07:09:43.906788+00', 'operator', 'earn', '0', '1000', NULL, '01a2d015-4262-7f2c-8fd5-2a297e34a49a', '01a2d015-4265-7d76-b5f4-4e2c45ec32fa', 1),
	(11, '2027-01-01 07:09:44.005592+00', 'operator', 'redeem', '1000', '0', NULL, '01a2d015-4262-7f2c-8fd5-2a297e34a49a', '01a2d015-42c6-7137-ad78-321c85294028', 2),
	(12, '2027-01-01 07:09:44.046934+00', 'operator', 'reverse', '0', '1000', NULL, '01a2d015-4262-7f2c-8fd5-2a297e34a49a', '01a2d015-4341-765b-b004-7e48144a700b', 3),
	(13, '2027-01-01 07:09:44.046934+00', 'operator', 'earn', '1000', '1000', NULL, '01a2d015-4262-7f2c-8fd5-2a297e34a49a', '01a2d015-435b-788f-a505-9bd2e8eb2abc', 4),
	(14, '2027-01-01 07:09:44.185492+00', 'operator', 'earn', '0', '100', NULL, '01a2d015-4379-7b3b-826b-579b79fc6911', '01a2d015-4379-72b6-bcc2-e3eaf6663627', 1),
	(15, '2027-01-01 07:09:44.200645+00', 'operator', 'redeem', '100', '0', NULL, '01a2d015-4379-7b3b-826b-579b79fc6911', '01a2d015-4388-73ae-a3e7-f6c0e9cf1a32', 2),
	(16, '2027-01-01 07:09:44.212458+00', 'operator', 'earn', '0', '10', NULL, '01a2d015-4379-7b3b-826b-579b79fc6911', '01a2d015-4398-7eb5-a7a6-7020f3a14bcd', 3),
	(17, '2027-01-01 07:09:44.263496+00', 'operator', 'reverse', '10', '110', NULL, '01a2d015-4379-7b3b-826b-579b79fc6911', '01a2d015-43d6-7144-98ed-a290a279fc42', 4),
	(18, '2027-01-01 07:09:44.305082+00', 'operator', 'earn', '0', '100', NULL, '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', '01a2d015-43f1-749d-9ba5-8cb3b60a6d56', 1),
	(19, '2027-01-01 07:09:44.360891+00', 'operator', 'redeem', '100', '0', NULL, '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', '01a2d015-4429-7d81-abc3-eba301de1767', 2),
	(20, '2027-01-01 07:09:44.360891+00', 'operator', 'voucher.issued', NULL, '{"status":"issued"}', 'dis-coupon', '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', NULL, NULL),
	(21, '2027-01-01 07:09:44.414666+00', 'operator', 'voucher.used', '{"status":"issued"}', '{"status":"used"}', 'dis-coupon', '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', NULL, NULL),
	(22, '2027-01-01 07:09:44.414666+00', 'operator', 'earn', '0', '10', NULL, '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', '01a2d015-4461-7c97-bf80-e32c929a87c6', 3),
	(23, '2027-01-01 07:09:44.516991+00', 'operator', 'earn', '10', '20', NULL, '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', '01a2d015-44c5-788d-b52e-9ae362b8d0ab', 4),
	(24, '2027-01-01 07:09:44.544109+00', 'operator', 'earn', '0', '100', NULL, '01a2d015-44e0-7565-adfb-2a3f94402fc4', '01a2d015-44e0-7594-98bc-7461dc3d3b02', 1),
	(25, '2027-01-01 07:09:44.569665+00', 'operator', 'order.update', NULL, '{"status":"cancelled","points":0,"lines":0}', 'e1', NULL, NULL, NULL),
	(26, '2027-01-01 07:09:44.790795+00', 'connector:web', 'earn', '0', '60', NULL, '01a2d015-45d6-70c6-8300-81c07cc84a9b', '01a2d015-45d7-711a-8da2-02fd0b2360e7', 1),
	(27, '2027-01-01 07:09:44.801234+00', 'connector:web', 'member.enrol', NULL, '{"fields":["email"],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2d015-45d6-70c6-8300-81c07cc84a9b', NULL, NULL),
	(28, '2027-01-01 07:09:45.011518+00', 'connector:web', 'earn', '0', '42', NULL, '01a2d015-46b3-7854-9ba6-f1e0af120018', '01a2d015-46b3-711a-a755-17a5333ae676', 1),
	(29, '2027-01-01 07:09:45.015785+00', 'connector:web', 'member.enrol', NULL, '{"fields":["email"],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2d015-46b3-7854-9ba6-f1e0af120018', NULL, NULL),
	(30, '2027-01-01 07:09:45.049449+00', 'connector:web', 'earn', '0', '42', NULL, '01a2d015-46d9-72da-895c-e4ca7d7b166a', '01a2d015-46ef-779f-ab92-8e63bdf912a3', 1),
	(31, '2027-01-01 07:09:45.049449+00', 'connector:web', 'refund', '42', '0', NULL, '01a2d015-46b3-7854-9ba6-f1e0af120018', '01a2d015-46ed-7771-8eec-8417089bf5ba', 2),
	(32, '2027-01-01 07:09:45.073514+00', 'connector:web', 'member.enrol', NULL, '{"fields":["email"],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2d015-46d9-72da-895c-e4ca7d7b166a', NULL, NULL),
	(33, '2027-01-01 07:09:48.3555+00', 'command-line', 'earn', '0', '20', NULL, '01a2d015-53c4-7468-9364-7502b7d13d2a', '01a2d015-53d5-7ca4-b306-07d90743e102', 1);
INSERT INTO tenant_shop.connectors OVERRIDING SYSTEM VALUE VALUES
	('web', 'woocommerce', NULL, 'http://shop.test/v1/connectors/web/webhook', 'email', 'W-', false, 'KwImzLPe89jmB6K3oZN4DR6sZtwAyO63XjKwCqF5KX2TcJVCgSCTNl/WVlAXe574KdzAQPDg9naIY78hAGUKzVsOQ0c20trFDbCAN63J1w==', false, '2027-01-01 07:09:42.91469+00', '2027-01-01 07:09:44.858323+00', NULL, 1);
INSERT INTO tenant_shop.errands VALUES
	('shops', 'web', 'watch', '', NULL, '2027-01-01 07:10:43.335019+00', 0, NULL, NULL, false);
INSERT INTO tenant_shop.events VALUES
	(1, NULL, '01a2d015-40e2-74ac-b9f2-6f18ecc13b27', NULL, NULL, '2027-01-01 07:09:43.781462+00', 1, NULL),
	(2, NULL, '01a2d015-40e2-74ac-b9f2-6f18ecc13b27', NULL, NULL, '2027-01-01 07:09:43.866371+00', 2, NULL),
	(3, NULL, '01a2d015-40e2-74ac-b9f2-6f18ecc13b27', NULL, NULL, '2027-01-01 07:09:43.866371+00', 3, NULL),
	(4, NULL, '01a2d015-40e2-74ac-b9f2-6f18ecc13b27', NULL, NULL, '2027-01-01 07:09:43.97354+00', 4, NULL),
	(5, NULL, '01a2d015-4262-7f2c-8fd5-2a297e34a49a', NULL, NULL, '2027-01-01 07:09:43.97354+00', 1, NULL),
	(6, NULL, '01a2d015-4262-7f2c-8fd5-2a297e34a49a', NULL, NULL, '2027-01-01 07:09:44.080651+00', 2, NULL),
	(7, NULL, '01a2d015-4262-7f2c-8fd5-2a297e34a49a', NULL, NULL, '2027-01-01 07:09:44.186607+00', 3, NULL),
	(8, NULL, '01a2d015-4262-7f2c-8fd5-2a297e34a49a', NULL, NULL, '2027-01-01 07:09:44.186607+00', 4, NULL),
	(9, NULL, '01a2d015-4379-7b3b-826b-579b79fc6911', NULL, NULL, '2027-01-01 07:09:44.286981+00', 1, NULL),
	(10, NULL, '01a2d015-4379-7b3b-826b-579b79fc6911', NULL, NULL, '2027-01-01 07:09:44.286981+00', 2, NULL),
	(11, NULL, '01a2d015-4379-7b3b-826b-579b79fc6911', NULL, NULL, '2027-01-01 07:09:44.286981+00', 3, NULL),
	(12, NULL, '01a2d015-4379-7b3b-826b-579b79fc6911', NULL, NULL, '2027-01-01 07:09:44.387047+00', 4, NULL),
	(13, NULL, '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', NULL, NULL, '2027-01-01 07:09:44.387047+00', 1, NULL),
	(14, NULL, '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', NULL, NULL, '2027-01-01 07:09:44.486862+00', 2, NULL),
	(15, '01a2d015-4439-744c-b0f7-2eb30a7587c7', '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', 'loyalty.voucher.issued', '2027-01-01 07:09:44.360891+00', '2027-01-01 07:09:44.486862+00', NULL, '{"code":"LP-AZHB-72K3-6W23","status":"issued","expiresAt":"2036-12-30T00:00:00Z","issuedAt":"2027-01-01T07:09:44.360891Z","reward":"coupon","name":"coupon","points":100,"amountOff":"5","percentOff":null,"minimumAmount":null,"currency":"USD","connector":null,"redemption":"dis-coupon","usedFor":null}'),
	(16, '01a2d015-44af-745d-b171-c654b95094ac', '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', 'loyalty.voucher.used', '2027-01-01 07:09:44.414666+00', '2027-01-01 07:09:44.593249+00', NULL, '{"code":"LP-AZHB-72K3-6W23","status":"used","expiresAt":"2036-12-30T00:00:00Z","issuedAt":"2027-01-01T07:09:44.360891Z","reward":"coupon","name":"coupon","points":100,"amountOff":"5","percentOff":null,"minimumAmount":null,"currency":"USD","connector":null,"redemption":"dis-coupon","usedFor":"d1"}'),
	(17, NULL, '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', NULL, NULL, '2027-01-01 07:09:44.593249+00', 3, NULL),
	(18, NULL, '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', NULL, NULL, '2027-01-01 07:09:44.593249+00', 4, NULL),
	(19, NULL, '01a2d015-44e0-7565-adfb-2a3f94402fc4', NULL, NULL, '2027-01-01 07:09:44.593249+00', 1, NULL),
	(20, NULL, '01a2d015-45d6-70c6-8300-81c07cc84a9b', NULL, NULL, '2027-01-01 07:09:44.888814+00', 1, NULL),
	(21, NULL, '01a2d015-46b3-7854-9ba6-f1e0af120018', NULL, NULL, '2027-01-01 07:09:45.097994+00', 1, NULL),
	(22, NULL, '01a2d015-46d9-72da-895c-e4ca7d7b166a', NULL, NULL, '2027-01-01 07:09:45.097994+00', 1, NULL),
	(23, NULL, '01a2d015-46b3-7854-9ba6-f1e0af120018', NULL, NULL, '2027-01-01 07:09:45.097994+00', 2, NULL),
	(24, NULL, '01a2d015-53c4-7468-9364-7502b7d13d2a', NULL, NULL, '2027-01-01 07:09:49.320632+00', 1, NULL);
INSERT INTO tenant_shop.feed VALUES
	(1, 24, 0);
INSERT INTO tenant_shop.keys OVERRIDING SYSTEM VALUE VALUES
	('650068e5e22057b2', 'first key', '["admin"]', '\x542f4c983ca3445ca7a16f83be5b04f326bfa26628b7e2be8ba237a57e3aacd2', '2027-01-01 07:09:41.569381+00', NULL, 1);
INSERT INTO tenant_shop.ledger VALUES
	('01a2d015-40e2-74ac-b9f2-6f18ecc13b27', 1, '01a2d015-4102-7f85-849c-1863adc0b0de', 'earn', 0, '2025-03-01 10:00:00+00', '2027-01-01 07:09:43.519393+00', 'a1', '\x00', NULL, '1,0.5USD11,"capLeft":5000.50},"order":{"id":"a10,"lines":[0.50"}]}2025-03-01T10:00:00Z","tierCredit":[{"month":2025030}]}', '\xefebf14f6372665a958319fa343c48152b75866b91558b12360d625152a59b9c', 0, 0, 0),
	('01a2d015-40e2-74ac-b9f2-6f18ecc13b27', 2, '01a2d015-41fa-783d-80a7-9bae2ba0194b', 'earn', 0, '2025-03-01 11:00:00+00', '2027-01-01 07:09:43.794622+00', 'a2', '\x00', NULL, '1,0.5USD11,"capLeft":5000.50},"order":{"id":"a20,"lines":[0.50"}]}2025-03-01T11:00:00Z","tierCredit":[{"month":2025030}]}', '\x6e91055a979a0d91024fe8782fe3003f4b861e76c934eebff2166b5764a4a04f', 0, 0, 0),
	('01a2d015-40e2-74ac-b9f2-6f18ecc13b27', 3, '01a2d015-4223-7cfe-b040-2fac813cc73f', 'earn', 500, '2025-03-01 10:00:00+00', '2027-01-01 07:09:43.829228+00', 'a1', NULL, NULL, '1,500USD11,"capLeft":500500500},"order":{"id":"a1500,"lines":[500"}],"changes":[{"kind":"item","from":"0.50","to":"500"}]}2025-03-01T10:00:00Z","500"202503500}]}', '\x5cef1700b2dd84d71c54a5b1eea8e4a89950a13b3ddb64d9bbc3e7d58e890acb', 500, 0, 0),
	('01a2d015-40e2-74ac-b9f2-6f18ecc13b27', 4, '01a2d015-4242-77db-a505-335b470f7019', 'earn', 500, '2025-03-01 11:00:00+00', '2027-01-01 07:09:43.874229+00', 'a2', NULL, NULL, '1,500USD11,"capLeft":500500500},"order":{"id":"a2500,"lines":[500"}],"changes":[{"kind":"item","from":"0.50","to":"500"}]}2025-03-01T11:00:00Z","500"202503500}]}', '\x777bf6032837bec13db1660c5b41cb7c6b7ecee639672074063679a52a8242aa', 1000, 0, 0),
	('01a2d015-4262-7f2c-8fd5-2a297e34a49a', 1, '01a2d015-4265-7d76-b5f4-4e2c45ec32fa', 'earn', 1000, '2027-01-01 07:09:43.906788+00', '2027-01-01 07:09:43.906788+00', 'bob', '\x5bc371aab7ef137c36003d0af265b207', NULL, '1,"1000"2027011000}]}', '\x8ba8025da570a36b0d2673819bd9d0b78ef5e2dad53d9481fc6bf9b76564ba03', 1000, 0, 0),
	('01a2d015-4262-7f2c-8fd5-2a297e34a49a', 2, '01a2d015-42c6-7137-ad78-321c85294028', 'redeem', -1000, '2027-01-01 07:09:44.005592+00', '2027-01-01 07:09:44.005592+00', 'bobs-cart', '\x5bc371aab7ef137c36003d0af265b207', NULL, '{01a2d015-4265-7d76-b5f4-4e2c45ec32fa"-1000bob"}]}', '\xbfc768d5e4409b5b13f73d0e68afcd7f1e476fd7c8fa1414611b2b30618e518b', 0, 0, 0),
	('01a2d015-4262-7f2c-8fd5-2a297e34a49a', 3, '01a2d015-4341-765b-b004-7e48144a700b', 'reverse', 1000, '2027-01-01 07:09:44.046934+00', '2027-01-01 07:09:44.046934+00', 'b1', NULL, '01a2d015-42c6-7137-ad78-321c85294028', '{"follows":"bobs-cart",01a2d015-4265-7d76-b5f4-4e2c45ec32fa"1000bob"}]}', '\x281cae8223851ce7669438155226f77ee08e9788849597597788e0ddc8b9f6c9', 1000, 0, 0),
	('01a2d015-4262-7f2c-8fd5-2a297e34a49a', 4, '01a2d015-435b-788f-a505-9bd2e8eb2abc', 'earn', 0, '2027-01-01 07:09:44.046934+00', '2027-01-01 07:09:44.046934+00', 'b1', '\x00', NULL, '1,0USD11,"capLeft":50000},"order":{"id":"b10,"lines":[0"},{"kind":"shipping","left":"0"}]}2027-01-01T07:09:44.046934Z","tierCredit":[{"month":2027010}]}', '\xfea9a64230ebd0a717b4a75374d81a43f1e513a3cf647708be38c36f50aa64e9', 1000, 0, 0),
	('01a2d015-4379-7b3b-826b-579b79fc6911', 1, '01a2d015-4379-72b6-bcc2-e3eaf6663627', 'earn', 100, '2027-01-01 07:09:44.185492+00', '2027-01-01 07:09:44.185492+00', 'cy', '\x573bdb0c4ba2ebde6b0f82c50ebbbbe4', NULL, '1,"100"202701100}]}', '\x7f9765541d84efcdcf7c533f1ba233f4901f4c20ac84f88e9c3dc64cb88dc2ec', 100, 0, 0),
	('01a2d015-4379-7b3b-826b-579b79fc6911', 2, '01a2d015-4388-73ae-a3e7-f6c0e9cf1a32', 'redeem', -100, '2027-01-01 07:09:44.200645+00', '2027-01-01 07:09:44.200645+00', 'cys-cart', '\x573bdb0c4ba2ebde6b0f82c50ebbbbe4', NULL, '{01a2d015-4379-72b6-bcc2-e3eaf6663627"-100cy"}]}', '\xa3ed100aba81d3c4ea205ab911bbf7083b06ee58b35ceaa1a1e825b045ad68d0', 0, 0, 0),
	('01a2d015-4379-7b3b-826b-579b79fc6911', 3, '01a2d015-4398-7eb5-a7a6-7020f3a14bcd', 'earn', 10, '2027-01-01 07:09:44.212458+00', '2027-01-01 07:09:44.212458+00', 'c1', '\x00', NULL, '1,10USD11,"capLeft":5001010},"order":{"id":"c110,"lines":[10"}]}2027-01-01T07:09:44.212458Z","10"20270110}]}', '\xf2145c9449c292db255a3866ddd87a818233ed6e3a41e324ce100d7894a46c1d', 10, 0, 0),
	('01a2d015-4379-7b3b-826b-579b79fc6911', 4, '01a2d015-43d6-7144-98ed-a290a279fc42', 'reverse', 100, '2027-01-01 07:09:44.263496+00', '2027-01-01 07:09:44.263496+00', 'goodwill', '\xf7aa5e901af8816933a03e6ae2983db2', '01a2d015-4388-73ae-a3e7-f6c0e9cf1a32', '{"follows":"cys-cart",01a2d015-4379-72b6-bcc2-e3eaf6663627"100cy"}]}', '\x6899678cc0cdaa9c85fd4121456bf5c0c35d322038c511a5adf0f88004c96f52', 110, 0, 0),
	('01a2d015-43f1-790e-9d40-dfc4e7eac7ff', 1, '01a2d015-43f1-749d-9ba5-8cb3b60a6d56', 'earn', 100, '2027-01-01 07:09:44.305082+00', '2027-01-01 07:09:44.305082+00', 'di', '\xaf197a3838fb19055efe2fea1ca7e0aa', NULL, '1,"100"202701100}]}', '\x8cd43c8153b605b289e43721824bfe98245cb146bea399ab02f05f0438eed198', 100, 0, 0),
	('01a2d015-43f1-790e-9d40-dfc4e7eac7ff', 2, '01a2d015-4429-7d81-abc3-eba301de1767', 'redeem', -100, '2027-01-01 07:09:44.360891+00', '2027-01-01 07:09:44.360891+00', 'dis-coupon', '\x0afcd5e9c2957a48a73fd5b7eb585996', NULL, '{"reward":"coupon",01a2d015-43f1-749d-9ba5-8cb3b60a6d56"-100di"}]}', '\xbee72b2265bd67d3f5b61d34754e2cafd6db8dcea85d59a9a62d0310f3ce7eb7', 0, 0, 0),
	('01a2d015-43f1-790e-9d40-dfc4e7eac7ff', 3, '01a2d015-4461-7c97-bf80-e32c929a87c6', 'earn', 10, '2027-01-01 07:09:44.414666+00', '2027-01-01 07:09:44.414666+00', 'd1', '\x00', NULL, '1,10USD11,"capLeft":5001010},"order":{"id":"d110,"lines":[10"}]}2027-01-01T07:09:44.414666Z","10"20270110}]}', '\x2fd4eb7dc8687771bd3bb9462fee0d906416acd71d9b38da82928f4dae258944', 10, 0, 0),
	('01a2d015-43f1-790e-9d40-dfc4e7eac7ff', 4, '01a2d015-44c5-788d-b52e-9ae362b8d0ab', 'earn', 10, '2027-01-01 07:09:44.516991+00', '2027-01-01 07:09:44.516991+00', 'd2', '\x00', NULL, '1,10USD11,"capLeft":4901010},"order":{"id":"d210,"lines":[10"}]}2027-01-01T07:09:44.516991Z","10"20270110}]}', '\xe4225153264a83e143ab74482ffe9e118a7f2945a48f9eca4b5e727bde423825', 20, 0, 0),
	('01a2d015-44e0-7565-adfb-2a3f94402fc4', 1, '01a2d015-44e0-7594-98bc-7461dc3d3b02', 'earn', 100, '2027-01-01 07:09:44.544109+00', '2027-01-01 07:09:44.544109+00', 'ed', '\x2ff25c4bbb83a01c34ec10f83384dea1', NULL, '1,"100"202701100}]}', '\xf91f09ae93166c78c2a82b9cc72966b6d0504f66550e112ba49600f22edaaf48', 100, 0, 0),
	('01a2d015-45d6-70c6-8300-81c07cc84a9b', 1, '01a2d015-45d7-711a-8da2-02fd0b2360e7', 'earn', 60, '2025-03-01 10:00:00+00', '2027-01-01 07:09:44.790795+00', 'W-1', '\x00', NULL, '1,60USD11,"capLeft":5006060},"order":{"id":"W-160,"lines":[60"}]}2025-03-01T10:00:00Z","60"20250360}]}', '\xb7e4cbecb4e332f97879285eaa0158743b07dd23e4816a8f7842a59671000d98', 60, 0, 0),
	('01a2d015-46b3-7854-9ba6-f1e0af120018', 1, '01a2d015-46b3-711a-a755-17a5333ae676', 'earn', 42, '2025-03-01 10:00:00+00', '2027-01-01 07:09:45.011518+00', 'W-2', '\x00', NULL, '1,42USD11,"capLeft":5004242},"order":{"id":"W-242,"lines":[42"}]}2025-03-01T10:00:00Z","42"20250342}]}', '\x9ded40d1d59479a1c885547a4d6dad33465e212dc73032f75aaa834ea76830e0', 42, 0, 0),
	('01a2d015-46d9-72da-895c-e4ca7d7b166a', 1, '01a2d015-46ef-779f-ab92-8e63bdf912a3', 'earn', 42, '2025-03-01 10:00:00+00', '2027-01-01 07:09:45.049449+00', 'W-2', NULL, NULL, '1,42USD11,"capLeft":5004242},"order":{"id":"W-242,"lines":[42"}],"inherited":true}2025-03-01T10:00:00Z","42"20250342}]}', '\xc9e564085d6974bbdc9bcbe62bcc601c8a4f2d7cca8d6dc8a218c5c53789b8b5', 42, 0, 0),
	('01a2d015-46b3-7854-9ba6-f1e0af120018', 2, '01a2d015-46ed-7771-8eec-8417089bf5ba', 'refund', -42, '2026-03-01 10:00:00+00', '2027-01-01 07:09:45.049449+00', 'W-2', NULL, '01a2d015-46b3-711a-a755-17a5333ae676', '1,0USD","order":{"id":"W-20,"lines":[],"hasLeft":true}2025-03-01T10:00:00Z","refund":{"owed":42,"alreadyExpired":0,"forgiven":0},"follows":"W-2",01a2d015-46b3-711a-a755-17a5333ae676"-42"202503-42}]}', '\xa631c5877faf02a3aee39622f04b79de1ac8bc781974ea7bc690082309821638', 0, 0, 0),
	('01a2d015-53c4-7468-9364-7502b7d13d2a', 1, '01a2d015-53d5-7ca4-b306-07d90743e102', 'earn', 20, '2025-03-01 10:00:00+00', '2027-01-01 07:09:48.3555+00', 'h1', '\x00', NULL, '1,20USD11,"capLeft":5002020},"order":{"id":"h120,"lines":[20"}]}2025-03-01T10:00:00Z","imported":true,"20"20250320}]}', '\x926c425b64fa447b3f1efd6517921be442650315829005e07dfd732dd753574c', 20, 0, 0);
INSERT INTO tenant_shop.lots VALUES
	('01a2d015-4223-7cfe-b040-2fac813cc73f', '01a2d015-40e2-74ac-b9f2-6f18ecc13b27', 3, 'a1', '2025-03-01 10:00:00+00', NULL, NULL, '', 500, 500, 0, 'available'),
	('01a2d015-4242-77db-a505-335b470f7019', '01a2d015-40e2-74ac-b9f2-6f18ecc13b27', 4, 'a2', '2025-03-01 11:00:00+00', NULL, NULL, '', 500, 500, 0, 'available'),
	('01a2d015-4265-7d76-b5f4-4e2c45ec32fa', '01a2d015-4262-7f2c-8fd5-2a297e34a49a', 1, 'bob', '2027-01-01 07:09:43.906788+00', NULL, NULL, '', 1000, 1000, 0, 'available'),
	('01a2d015-4398-7eb5-a7a6-7020f3a14bcd', '01a2d015-4379-7b3b-826b-579b79fc6911', 3, 'c1', '2027-01-01 07:09:44.212458+00', NULL, NULL, '', 10, 10, 0, 'available'),
	('01a2d015-4379-72b6-bcc2-e3eaf6663627', '01a2d015-4379-7b3b-826b-579b79fc6911', 1, 'cy', '2027-01-01 07:09:44.185492+00', NULL, NULL, '', 100, 100, 0, 'available'),
	('01a2d015-43f1-749d-9ba5-8cb3b60a6d56', '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', 1, 'di', '2027-01-01 07:09:44.305082+00', NULL, NULL, '', 100, 0, 0, 'empty'),
	('01a2d015-4461-7c97-bf80-e32c929a87c6', '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', 3, 'd1', '2027-01-01 07:09:44.414666+00', NULL, NULL, '', 10, 10, 0, 'available'),
	('01a2d015-44c5-788d-b52e-9ae362b8d0ab', '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', 4, 'd2', '2027-01-01 07:09:44.516991+00', NULL, NULL, '', 10, 10, 0, 'available'),
	('01a2d015-44e0-7594-98bc-7461dc3d3b02', '01a2d015-44e0-7565-adfb-2a3f94402fc4', 1, 'ed', '2027-01-01 07:09:44.544109+00', NULL, NULL, '', 100, 100, 0, 'available'),
	('01a2d015-45d7-711a-8da2-02fd0b2360e7', '01a2d015-45d6-70c6-8300-81c07cc84a9b', 1, 'W-1', '2025-03-01 10:00:00+00', NULL, NULL, '', 60, 60, 0, 'available'),
	('01a2d015-46ef-779f-ab92-8e63bdf912a3', '01a2d015-46d9-72da-895c-e4ca7d7b166a', 1, 'W-2', '2025-03-01 10:00:00+00', NULL, NULL, '', 42, 42, 0, 'available'),
	('01a2d015-46b3-711a-a755-17a5333ae676', '01a2d015-46b3-7854-9ba6-f1e0af120018', 1, 'W-2', '2025-03-01 10:00:00+00', NULL, NULL, '', 42, 0, 0, 'empty'),
	('01a2d015-53d5-7ca4-b306-07d90743e102', '01a2d015-53c4-7468-9364-7502b7d13d2a', 1, 'h1', '2025-03-01 10:00:00+00', NULL, NULL, '', 20, 20, 0, 'available');
INSERT INTO tenant_shop.member_page VALUES
	(1, '{}', '{}', NULL);
INSERT INTO tenant_shop.migrations VALUES
	('20261220185645_Initial', '10.0.15'),
	('20261221092819_LateNews', '10.0.15'),
	('20261221101025_Orders', '10.0.15'),
	('20261221133704_MembersAndShops', '10.0.15'),
	('20261224200223_BriefEventsAndContentTypes', '10.0.15');
INSERT INTO tenant_shop.order_links VALUES
	('web', '1', 'W-1', '2025-03-01 10:00:00+00', '2025-03-01 10:00:00+00', '2027-01-01 07:09:44.659603+00', false, NULL, '{}'),
	('web', '2', 'W-2', '2025-03-01 10:00:00+00', '2026-03-01 10:00:00+00', '2027-01-01 07:09:45.034691+00', false, NULL, '{}');
INSERT INTO tenant_shop.order_waits VALUES
	('eds-cart', 'e1');
INSERT INTO tenant_shop.orders OVERRIDING SYSTEM VALUE VALUES
	('a1', 'ann', '2025-03-01 10:00:00+00', '2027-01-01 07:09:43.829228+00', '{"status":"paid","lines":[{"kind":"item","amount":"500"}],"refunded":"0"}', false, '{"terms":{"programVersion":1,"account":"01a2d015-40e2-74ac-b9f2-6f18ecc13b27","capLeft":500},"holdings":[{"account":"01a2d015-40e2-74ac-b9f2-6f18ecc13b27","lot":"01a2d015-4223-7cfe-b040-2fac813cc73f","points":500}]}', NULL, 1, NULL),
	('a2', 'ann', '2025-03-01 11:00:00+00', '2027-01-01 07:09:43.874229+00', '{"status":"paid","lines":[{"kind":"item","amount":"500"}],"refunded":"0"}', false, '{"terms":{"programVersion":1,"account":"01a2d015-40e2-74ac-b9f2-6f18ecc13b27","capLeft":500},"holdings":[{"account":"01a2d015-40e2-74ac-b9f2-6f18ecc13b27","lot":"01a2d015-4242-77db-a505-335b470f7019","points":500}]}', NULL, 2, NULL),
	('b1', 'bob', '2027-01-01 07:09:44.046934+00', '2027-01-01 07:09:44.046934+00', '{"status":"paid","lines":[{"kind":"item","amount":"0"},{"kind":"shipping","amount":"5","refunded":"5"}],"refunded":"0","redemptions":["bobs-cart"]}', false, '{"terms":{"programVersion":1,"account":"01a2d015-4262-7f2c-8fd5-2a297e34a49a","capLeft":500},"holdings":[{"account":"01a2d015-4262-7f2c-8fd5-2a297e34a49a","points":0}],"givenBack":[{"redemption":{"type":"redeem","reference":"bobs-cart"},"points":1000}]}', NULL, 5, NULL),
	('c1', 'cy', '2027-01-01 07:09:44.212458+00', '2027-01-01 07:09:44.212458+00', '{"status":"paid","lines":[{"kind":"item","amount":"10"}],"refunded":"0","redemptions":["cys-cart"]}', false, '{"terms":{"programVersion":1,"account":"01a2d015-4379-7b3b-826b-579b79fc6911","capLeft":500},"holdings":[{"account":"01a2d015-4379-7b3b-826b-579b79fc6911","lot":"01a2d015-4398-7eb5-a7a6-7020f3a14bcd","points":10}]}', NULL, 6, NULL),
	('d1', 'di', '2027-01-01 07:09:44.414666+00', '2027-01-01 07:09:44.414666+00', '{"status":"paid","lines":[{"kind":"item","amount":"10"}],"refunded":"0","codes":["LP-AZHB-72K3-6W23"]}', false, '{"terms":{"programVersion":1,"account":"01a2d015-43f1-790e-9d40-dfc4e7eac7ff","capLeft":500},"holdings":[{"account":"01a2d015-43f1-790e-9d40-dfc4e7eac7ff","lot":"01a2d015-4461-7c97-bf80-e32c929a87c6","points":10}]}', NULL, 7, NULL),
	('d2', 'di', '2027-01-01 07:09:44.516991+00', '2027-01-01 07:09:44.516991+00', '{"status":"paid","lines":[{"kind":"item","amount":"10"}],"refunded":"0","codes":["LP-AZHB-72K3-6W23"]}', false, '{"terms":{"programVersion":1,"account":"01a2d015-43f1-790e-9d40-dfc4e7eac7ff","capLeft":490},"holdings":[{"account":"01a2d015-43f1-790e-9d40-dfc4e7eac7ff","lot":"01a2d015-44c5-788d-b52e-9ae362b8d0ab","points":10}]}', NULL, 8, NULL),
	('e1', 'ed', '2027-01-01 07:09:44.569665+00', '2027-01-01 07:09:44.569665+00', '{"status":"cancelled","lines":[],"refunded":"0","redemptions":["eds-cart"]}', false, '{"isUntold":true}', NULL, 9, NULL),
	('W-1', 'flo@example.com', '2025-03-01 10:00:00+00', '2025-03-01 10:00:00+00', '{"status":"paid","lines":[{"kind":"item","amount":"60"}],"refunded":"0"}', false, '{"terms":{"programVersion":1,"account":"01a2d015-45d6-70c6-8300-81c07cc84a9b","capLeft":500},"holdings":[{"account":"01a2d015-45d6-70c6-8300-81c07cc84a9b","lot":"01a2d015-45d7-711a-8da2-02fd0b2360e7","points":60}],"isDated":true}', NULL, 10, NULL),
	('W-2', 'deleted@site.invalid', '2025-03-01 10:00:00+00', '2026-03-01 10:00:00+00', '{"status":"paid","lines":[{"kind":"item","amount":"42"}],"refunded":"0"}', false, '{"terms":{"programVersion":1,"account":"01a2d015-46b3-7854-9ba6-f1e0af120018","capLeft":500},"holdings":[{"account":"01a2d015-46b3-7854-9ba6-f1e0af120018","lot":"01a2d015-46b3-711a-a755-17a5333ae676","points":0},{"account":"01a2d015-46d9-72da-895c-e4ca7d7b166a","lot":"01a2d015-46ef-779f-ab92-8e63bdf912a3","points":42}],"isDated":true}', NULL, 11, NULL),
	('h1', 'hal@example.com', '2025-03-01 10:00:00+00', '2025-03-01 10:00:00+00', '{"status":"paid","lines":[{"kind":"item","amount":"20"}],"refunded":"0"}', false, '{"terms":{"programVersion":1,"account":"01a2d015-53c4-7468-9364-7502b7d13d2a","capLeft":500},"holdings":[{"account":"01a2d015-53c4-7468-9364-7502b7d13d2a","lot":"01a2d015-53d5-7ca4-b306-07d90743e102","points":20}],"isDated":true}', NULL, 13, NULL);
INSERT INTO tenant_shop.profiles VALUES
	('01a2d015-45d6-70c6-8300-81c07cc84a9b', 'W7MW-QHTM', NULL, 'flo@example.com', NULL, '[]', NULL, NULL, NULL),
	('01a2d015-46b3-7854-9ba6-f1e0af120018', 'Q69V-ZQ4S', NULL, 'gus@example.com', NULL, '[]', NULL, NULL, NULL),
	('01a2d015-46d9-72da-895c-e4ca7d7b166a', 'D3FE-5AAW', NULL, 'deleted@site.invalid', NULL, '[]', NULL, NULL, NULL);
INSERT INTO tenant_shop.programs VALUES
	(1, '{"version":1,"currency":"USD","timeZone":"UTC","pointValue":"0.01","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"cap":{"points":500,"per":"year"}},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"levels":[]}}');
INSERT INTO tenant_shop.relay VALUES
	(1, 0, NULL);
INSERT INTO tenant_shop.review VALUES
	(1, NULL, NULL, 14);
INSERT INTO tenant_shop.reward_claims VALUES
	('01a2d015-4429-7d81-abc3-eba301de1767', '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', 'coupon');
INSERT INTO tenant_shop.rewards OVERRIDING SYSTEM VALUE VALUES
	('coupon', 'coupon', 100, NULL, NULL, 1, 0, '{"amountOff":"5","validDays":3650}');
INSERT INTO tenant_shop.rulebook VALUES
	(1, '2123bcb7-ad41-47e9-a595-2ee636d8b084');
INSERT INTO tenant_shop.search_terms VALUES
	('flo example com', '01a2d015-45d6-70c6-8300-81c07cc84a9b', false),
	('gus example com', '01a2d015-46b3-7854-9ba6-f1e0af120018', false),
	('deleted site invalid', '01a2d015-46d9-72da-895c-e4ca7d7b166a', false);
INSERT INTO tenant_shop.vouchers OVERRIDING SYSTEM VALUE VALUES
	('LP-AZHB-72K3-6W23', '01a2d015-43f1-790e-9d40-dfc4e7eac7ff', 'dis-coupon', '{"reward":"coupon","name":"coupon","points":100,"currency":"USD","offer":{"amountOff":"5","validDays":3650}}', '2027-01-01 07:09:44.360891+00', '2036-12-30 00:00:00+00', 'issued', '["d1","d2"]', '2027-01-01 07:09:44.414666+00', 1);
SELECT pg_catalog.setval('loyalty.tenants_position_seq', 2, true);
SELECT pg_catalog.setval('tenant_shop.accounts_position_seq', 21, true);
SELECT pg_catalog.setval('tenant_shop.audit_position_seq', 33, true);
SELECT pg_catalog.setval('tenant_shop.connector_log_id_seq', 1, false);
SELECT pg_catalog.setval('tenant_shop.connectors_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_shop.keys_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_shop.orders_position_seq', 13, true);
SELECT pg_catalog.setval('tenant_shop.outbox_position_seq', 20, true);
SELECT pg_catalog.setval('tenant_shop.promotions_position_seq', 1, false);
SELECT pg_catalog.setval('tenant_shop.rewards_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_shop.uploads_position_seq', 1, false);
SELECT pg_catalog.setval('tenant_shop.vouchers_position_seq', 3, true);
SELECT pg_catalog.setval('tenant_shop.webhooks_position_seq', 1, false);
ALTER TABLE ONLY loyalty.hosts
    ADD CONSTRAINT pk_hosts PRIMARY KEY (host);
ALTER TABLE ONLY loyalty.key_ring
    ADD CONSTRAINT pk_key_ring PRIMARY KEY (added_at);
ALTER TABLE ONLY loyalty.migrations
    ADD CONSTRAINT pk_migrations PRIMARY KEY (migration_id);
ALTER TABLE ONLY loyalty.operator_key
    ADD CONSTRAINT pk_operator_key PRIMARY KEY (id);
ALTER TABLE ONLY loyalty.tenants
    ADD CONSTRAINT pk_tenants PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.accounts
    ADD CONSTRAINT pk_accounts PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.activity
    ADD CONSTRAINT pk_activity PRIMARY KEY (slot, type);
ALTER TABLE ONLY tenant_shop.aliases
    ADD CONSTRAINT pk_aliases PRIMARY KEY (alias);
ALTER TABLE ONLY tenant_shop.audit
    ADD CONSTRAINT pk_audit PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_shop.buyer_marks
    ADD CONSTRAINT pk_buyer_marks PRIMARY KEY (digest);
ALTER TABLE ONLY tenant_shop.connector_log
    ADD CONSTRAINT pk_connector_log PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.connectors
    ADD CONSTRAINT pk_connectors PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.deliveries
    ADD CONSTRAINT pk_deliveries PRIMARY KEY (webhook_id, event_position);
ALTER TABLE ONLY tenant_shop.errands
    ADD CONSTRAINT pk_errands PRIMARY KEY (door, lane, kind, subject);
ALTER TABLE ONLY tenant_shop.events
    ADD CONSTRAINT pk_events PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_shop.expiry_totals
    ADD CONSTRAINT pk_expiry_totals PRIMARY KEY (account_id, expires_at);
ALTER TABLE ONLY tenant_shop.feed
    ADD CONSTRAINT pk_feed PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.inbox
    ADD CONSTRAINT pk_inbox PRIMARY KEY (digest);
ALTER TABLE ONLY tenant_shop.keys
    ADD CONSTRAINT pk_keys PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.ledger
    ADD CONSTRAINT pk_ledger PRIMARY KEY (account_id, sequence);
ALTER TABLE ONLY tenant_shop.lots
    ADD CONSTRAINT pk_lots PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.mailboxes
    ADD CONSTRAINT pk_mailboxes PRIMARY KEY (account_id);
ALTER TABLE ONLY tenant_shop.member_page
    ADD CONSTRAINT pk_member_page PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.migrations
    ADD CONSTRAINT pk_migrations PRIMARY KEY (migration_id);
ALTER TABLE ONLY tenant_shop.notes
    ADD CONSTRAINT pk_notes PRIMARY KEY (entry_id);
ALTER TABLE ONLY tenant_shop.open_holds
    ADD CONSTRAINT pk_open_holds PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.order_links
    ADD CONSTRAINT pk_order_links PRIMARY KEY (connector_id, shop_id);
ALTER TABLE ONLY tenant_shop.order_waits
    ADD CONSTRAINT pk_order_waits PRIMARY KEY (redemption, order_id);
ALTER TABLE ONLY tenant_shop.orders
    ADD CONSTRAINT pk_orders PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.outbox
    ADD CONSTRAINT pk_outbox PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_shop.passes
    ADD CONSTRAINT pk_passes PRIMARY KEY (hash);
ALTER TABLE ONLY tenant_shop.profiles
    ADD CONSTRAINT pk_profiles PRIMARY KEY (account_id);
ALTER TABLE ONLY tenant_shop.programs
    ADD CONSTRAINT pk_programs PRIMARY KEY (version);
ALTER TABLE ONLY tenant_shop.promotions
    ADD CONSTRAINT pk_promotions PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.relay
    ADD CONSTRAINT pk_relay PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.review
    ADD CONSTRAINT pk_review PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.reward_claims
    ADD CONSTRAINT pk_reward_claims PRIMARY KEY (entry_id);
ALTER TABLE ONLY tenant_shop.rewards
    ADD CONSTRAINT pk_rewards PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.rulebook
    ADD CONSTRAINT pk_rulebook PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.search_terms
    ADD CONSTRAINT pk_search_terms PRIMARY KEY (term, account_id);
ALTER TABLE ONLY tenant_shop.upload_parts
    ADD CONSTRAINT pk_upload_parts PRIMARY KEY (upload_id, number);
ALTER TABLE ONLY tenant_shop.uploads
    ADD CONSTRAINT pk_uploads PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.vouchers
    ADD CONSTRAINT pk_vouchers PRIMARY KEY (code);
ALTER TABLE ONLY tenant_shop.webhooks
    ADD CONSTRAINT pk_webhooks PRIMARY KEY (id);
CREATE INDEX ix_hosts_tenant_id ON loyalty.hosts USING btree (tenant_id);
CREATE INDEX ix_tenants_position ON loyalty.tenants USING btree ("position");
CREATE UNIQUE INDEX ix_accounts_member ON tenant_shop.accounts USING btree (member) WHERE (member IS NOT NULL);
CREATE INDEX ix_accounts_merged ON tenant_shop.accounts USING btree (member) WHERE (merged_into IS NOT NULL);
CREATE INDEX ix_accounts_next_due_at_position ON tenant_shop.accounts USING btree (next_due_at, "position") WHERE (next_due_at IS NOT NULL);
CREATE INDEX ix_accounts_position ON tenant_shop.accounts USING btree ("position");
CREATE INDEX ix_aliases_account_id ON tenant_shop.aliases USING btree (account_id);
CREATE INDEX ix_audit_account_id_position ON tenant_shop.audit USING btree (account_id, "position") WHERE ((entry_id IS NULL) AND (account_id IS NOT NULL));
CREATE UNIQUE INDEX ix_audit_entry_id ON tenant_shop.audit USING btree (entry_id);
CREATE UNIQUE INDEX ix_connector_log_connector_id_key ON tenant_shop.connector_log USING btree (connector_id, key);
CREATE INDEX ix_connectors_position ON tenant_shop.connectors USING btree ("position");
CREATE INDEX ix_deliveries_due ON tenant_shop.deliveries USING btree (webhook_id, next_attempt_at, event_position) WHERE (next_attempt_at IS NOT NULL);
CREATE INDEX ix_errands_door_due_at ON tenant_shop.errands USING btree (door, due_at);
CREATE INDEX ix_errands_door_lane_due_at ON tenant_shop.errands USING btree (door, lane, due_at);
CREATE INDEX ix_expiry_totals_expires_at ON tenant_shop.expiry_totals USING btree (expires_at) WHERE (NOT warned);
CREATE INDEX ix_inbox_received_at ON tenant_shop.inbox USING btree (received_at);
CREATE INDEX ix_keys_position ON tenant_shop.keys USING btree ("position");
CREATE UNIQUE INDEX ix_keys_secret_hash ON tenant_shop.keys USING btree (secret_hash);
CREATE INDEX ix_ledger_follow_ups ON tenant_shop.ledger USING btree (parent_id) WHERE (parent_id IS NOT NULL);
CREATE UNIQUE INDEX ix_ledger_hold_closes_once ON tenant_shop.ledger USING btree (parent_id) WHERE (type = ANY ('{capture,release,lapse}'::text[]));
CREATE UNIQUE INDEX ix_ledger_reference_type ON tenant_shop.ledger USING btree (reference, type) WHERE (fingerprint IS NOT NULL);
CREATE INDEX ix_lots_pending ON tenant_shop.lots USING btree (account_id, available_at) WHERE (state = 'pending'::text);
CREATE INDEX ix_lots_spending_order ON tenant_shop.lots USING btree (account_id, inactivity, expires_at, earned_at, sequence) WHERE (state = 'available'::text);
CREATE UNIQUE INDEX ix_mailboxes_unsubscribe_code ON tenant_shop.mailboxes USING btree (unsubscribe_code);
CREATE INDEX ix_open_holds_account_id_expires_at ON tenant_shop.open_holds USING btree (account_id, expires_at);
CREATE INDEX ix_order_links_order_id ON tenant_shop.order_links USING btree (order_id);
CREATE INDEX ix_orders_member_position ON tenant_shop.orders USING btree (member, "position") WHERE (member IS NOT NULL);
CREATE INDEX ix_passes_account_id ON tenant_shop.passes USING btree (account_id);
CREATE INDEX ix_passes_expires_at ON tenant_shop.passes USING btree (expires_at);
CREATE INDEX ix_profiles_birthday_due_at ON tenant_shop.profiles USING btree (birthday_due_at) WHERE (birthday_due_at IS NOT NULL);
CREATE UNIQUE INDEX ix_profiles_referral_code ON tenant_shop.profiles USING btree (referral_code);
CREATE INDEX ix_profiles_tier_due_at ON tenant_shop.profiles USING btree (tier_due_at) WHERE (tier_due_at IS NOT NULL);
CREATE INDEX ix_promotions_position ON tenant_shop.promotions USING btree ("position");
CREATE INDEX ix_reward_claims_account_id_reward_id ON tenant_shop.reward_claims USING btree (account_id, reward_id);
CREATE INDEX ix_rewards_position ON tenant_shop.rewards USING btree ("position");
CREATE INDEX ix_search_terms_account_id ON tenant_shop.search_terms USING btree (account_id);
CREATE INDEX ix_uploads_due_at ON tenant_shop.uploads USING btree (due_at);
CREATE INDEX ix_uploads_position ON tenant_shop.uploads USING btree ("position");
CREATE INDEX ix_vouchers_account_id_position ON tenant_shop.vouchers USING btree (account_id, "position");
CREATE INDEX ix_vouchers_expires_at ON tenant_shop.vouchers USING btree (expires_at) WHERE (ended_at IS NULL);
CREATE UNIQUE INDEX ix_vouchers_redemption ON tenant_shop.vouchers USING btree (redemption);
CREATE INDEX ix_webhooks_position ON tenant_shop.webhooks USING btree ("position");
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON tenant_shop.audit FOR EACH ROW EXECUTE FUNCTION tenant_shop.refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON tenant_shop.ledger FOR EACH ROW EXECUTE FUNCTION tenant_shop.refuse_change();
CREATE TRIGGER never_deleted BEFORE DELETE ON tenant_shop.accounts FOR EACH ROW EXECUTE FUNCTION tenant_shop.refuse_change();
CREATE TRIGGER never_emptied BEFORE TRUNCATE ON tenant_shop.audit FOR EACH STATEMENT EXECUTE FUNCTION tenant_shop.refuse_change();
CREATE TRIGGER never_emptied BEFORE TRUNCATE ON tenant_shop.ledger FOR EACH STATEMENT EXECUTE FUNCTION tenant_shop.refuse_change();
ALTER TABLE ONLY loyalty.hosts
    ADD CONSTRAINT fk_hosts_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES loyalty.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY tenant_shop.deliveries
    ADD CONSTRAINT fk_deliveries_webhooks_webhook_id FOREIGN KEY (webhook_id) REFERENCES tenant_shop.webhooks(id) ON DELETE CASCADE;
ALTER TABLE ONLY tenant_shop.upload_parts
    ADD CONSTRAINT fk_upload_parts_uploads_upload_id FOREIGN KEY (upload_id) REFERENCES tenant_shop.uploads(id) ON DELETE CASCADE;
