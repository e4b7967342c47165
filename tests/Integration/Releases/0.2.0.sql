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
CREATE SCHEMA tenant_tf99a2a339b64;
CREATE FUNCTION tenant_tf99a2a339b64.refuse_change() RETURNS trigger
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
CREATE TABLE tenant_tf99a2a339b64.accounts (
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
ALTER TABLE tenant_tf99a2a339b64.accounts ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tf99a2a339b64.accounts_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tf99a2a339b64.activity (
    slot timestamp with time zone NOT NULL,
    type text NOT NULL,
    points numeric NOT NULL
);
CREATE TABLE tenant_tf99a2a339b64.aliases (
    alias text NOT NULL COLLATE pg_catalog."C",
    account_id uuid NOT NULL
);
CREATE TABLE tenant_tf99a2a339b64.audit (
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
ALTER TABLE tenant_tf99a2a339b64.audit ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tf99a2a339b64.audit_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tf99a2a339b64.buyer_marks (
    digest bytea NOT NULL,
    erased_at timestamp with time zone,
    changed_at timestamp with time zone
);
CREATE TABLE tenant_tf99a2a339b64.connector_log (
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
ALTER TABLE tenant_tf99a2a339b64.connector_log ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tf99a2a339b64.connector_log_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tf99a2a339b64.connectors (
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
ALTER TABLE tenant_tf99a2a339b64.connectors ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tf99a2a339b64.connectors_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tf99a2a339b64.deliveries (
    webhook_id text NOT NULL,
    event_position bigint NOT NULL,
    status text NOT NULL,
    failures integer NOT NULL,
    next_attempt_at timestamp with time zone,
    attempts text NOT NULL,
    CONSTRAINT deliveries_status CHECK (((status = ANY (ARRAY['pending'::text, 'succeeded'::text, 'failed'::text])) AND ((status = 'pending'::text) = (next_attempt_at IS NOT NULL))))
);
CREATE TABLE tenant_tf99a2a339b64.errands (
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
CREATE TABLE tenant_tf99a2a339b64.events (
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
CREATE TABLE tenant_tf99a2a339b64.expiry_totals (
    account_id uuid NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    points bigint NOT NULL,
    warned boolean NOT NULL
)
WITH (fillfactor='85');
CREATE TABLE tenant_tf99a2a339b64.feed (
    id integer NOT NULL,
    last_position bigint NOT NULL,
    pruned_through bigint NOT NULL,
    CONSTRAINT feed_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_tf99a2a339b64.inbox (
    digest bytea NOT NULL,
    received_at timestamp with time zone NOT NULL
);
CREATE TABLE tenant_tf99a2a339b64.keys (
    id text NOT NULL,
    name text NOT NULL,
    scopes text NOT NULL,
    secret_hash bytea NOT NULL,
    created_at timestamp with time zone NOT NULL,
    revoked_at timestamp with time zone,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_tf99a2a339b64.keys ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tf99a2a339b64.keys_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tf99a2a339b64.ledger (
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
CREATE TABLE tenant_tf99a2a339b64.lots (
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
CREATE TABLE tenant_tf99a2a339b64.mailboxes (
    account_id uuid NOT NULL,
    unsubscribe_code uuid NOT NULL,
    is_unsubscribed boolean NOT NULL,
    links_count_until timestamp with time zone,
    reminders text NOT NULL
);
CREATE TABLE tenant_tf99a2a339b64.member_page (
    id integer NOT NULL,
    settings text NOT NULL,
    round text NOT NULL,
    round_due_at timestamp with time zone,
    CONSTRAINT member_page_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_tf99a2a339b64.migrations (
    migration_id character varying(150) NOT NULL,
    product_version character varying(32) NOT NULL
);
CREATE TABLE tenant_tf99a2a339b64.notes (
    entry_id uuid NOT NULL,
    description text,
    metadata text,
    reason text,
    source text,
    tags text
);
CREATE TABLE tenant_tf99a2a339b64.open_holds (
    id uuid NOT NULL,
    account_id uuid NOT NULL,
    reference text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL,
    shares text NOT NULL,
    placed_at timestamp with time zone
);
CREATE TABLE tenant_tf99a2a339b64.order_links (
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
CREATE TABLE tenant_tf99a2a339b64.order_waits (
    redemption text NOT NULL COLLATE pg_catalog."C",
    order_id text NOT NULL COLLATE pg_catalog."C"
);
CREATE TABLE tenant_tf99a2a339b64.orders (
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
ALTER TABLE tenant_tf99a2a339b64.orders ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tf99a2a339b64.orders_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tf99a2a339b64.outbox (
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
ALTER TABLE ONLY tenant_tf99a2a339b64.outbox ALTER COLUMN ids SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_tf99a2a339b64.outbox ALTER COLUMN account_ids SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_tf99a2a339b64.outbox ALTER COLUMN types SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_tf99a2a339b64.outbox ALTER COLUMN times SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_tf99a2a339b64.outbox ALTER COLUMN sequences SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_tf99a2a339b64.outbox ALTER COLUMN points SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_tf99a2a339b64.outbox ALTER COLUMN data SET STORAGE EXTERNAL;
ALTER TABLE tenant_tf99a2a339b64.outbox ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tf99a2a339b64.outbox_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tf99a2a339b64.passes (
    hash bytea NOT NULL,
    kind text NOT NULL,
    account_id uuid NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE tenant_tf99a2a339b64.profiles (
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
CREATE TABLE tenant_tf99a2a339b64.programs (
    version integer NOT NULL,
    rules text NOT NULL
);
CREATE TABLE tenant_tf99a2a339b64.promotions (
    id text NOT NULL,
    terms text NOT NULL,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_tf99a2a339b64.promotions ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tf99a2a339b64.promotions_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tf99a2a339b64.relay (
    id integer NOT NULL,
    confirmed_through bigint NOT NULL,
    leased_until timestamp with time zone,
    CONSTRAINT relay_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_tf99a2a339b64.review (
    id integer NOT NULL,
    due_at timestamp with time zone,
    cursor text,
    expiry_warning_days integer NOT NULL,
    CONSTRAINT review_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_tf99a2a339b64.reward_claims (
    entry_id uuid NOT NULL,
    account_id uuid NOT NULL,
    reward_id text NOT NULL
);
CREATE TABLE tenant_tf99a2a339b64.rewards (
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
ALTER TABLE tenant_tf99a2a339b64.rewards ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tf99a2a339b64.rewards_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tf99a2a339b64.rulebook (
    id integer NOT NULL,
    stamp uuid NOT NULL,
    CONSTRAINT rulebook_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_tf99a2a339b64.search_terms (
    term text NOT NULL COLLATE pg_catalog."C",
    account_id uuid NOT NULL,
    is_name boolean NOT NULL
);
CREATE TABLE tenant_tf99a2a339b64.upload_parts (
    upload_id uuid NOT NULL,
    number integer NOT NULL,
    bytes bytea NOT NULL
);
CREATE TABLE tenant_tf99a2a339b64.uploads (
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
ALTER TABLE tenant_tf99a2a339b64.uploads ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tf99a2a339b64.uploads_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tf99a2a339b64.vouchers (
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
ALTER TABLE tenant_tf99a2a339b64.vouchers ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tf99a2a339b64.vouchers_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tf99a2a339b64.webhooks (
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
ALTER TABLE tenant_tf99a2a339b64.webhooks ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tf99a2a339b64.webhooks_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO loyalty.hosts VALUES
	('tf99a2a339b64.test', 'tf99a2a339b64');
INSERT INTO loyalty.migrations VALUES
	('20261220185637_Registry', '10.0.15');
INSERT INTO loyalty.tenants OVERRIDING SYSTEM VALUE VALUES
	('tf99a2a339b64', '2026-12-25 08:22:52.794307+00', '20261224200223_BriefEventsAndContentTypes', 2);
INSERT INTO tenant_tf99a2a339b64.accounts OVERRIDING SYSTEM VALUE VALUES
	('01a2ac4b-c6be-73c6-84a7-444436c75f9a', 'sam', 2, '\xf598071b428d4ccf3fe87903cb91b8919af891df5c5075e9d4a78ea5b1fd5fcf', '2025-03-01 00:15:00+00', '2025-03-01 00:00:00+00', '202503:90', NULL, '[{"rule":"P6M Europe/Paris","expiresAt":"2025-09-01T22:00:00Z","points":85}]', '{}', NULL, NULL, 30, 85, 5, 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', NULL, '[]', NULL),
	('01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', 'lee', 5, '\x79a2ecc558a2a5c8818d6828bbaec68b59c6b6d1e78ea6792e8b4db5ee393e76', NULL, '2025-01-10 12:00:00+00', '202501:0', NULL, '[]', '{}', '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '2025-03-01 00:00:00+00', 12, 0, 0, 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', '[]', NULL),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 'kim', 18, '\xd31f5a291726b7ad99565ef1eaff56c5a56f64726522ed2c1d1511b88d9f4ee4', NULL, '2025-01-10 12:00:00+00', '202501:28', 'Jade', '[]', '{01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1}', NULL, NULL, 1, 0, 0, 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', '[]', NULL),
	('01a2ac4b-c234-7ad8-bda9-fc1dfbdba08a', NULL, 3, '\x1aa82f367b3f150e6a97d19e92077711bec20f924599c7ae61c96cd6637d32fa', NULL, '2025-01-10 12:00:00+00', '202501:0', NULL, '[]', '{}', NULL, '2025-03-01 00:00:00+00', 16, 0, 0, 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', NULL, '[]', NULL),
	('01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', 'max', 7, '\xc42b3ead8b58faa09c04d39e053387b5b508560bc4fa30b57cf7160d5e50fcfa', NULL, '2025-01-10 12:00:00+00', '202501:6', NULL, '[]', '{}', NULL, NULL, 15, 6, 0, 0, '2025-01-11 12:00:00+00', '2025-01-11 12:00:00+00', '2025-01-10 12:00:00+00', '[]', NULL),
	('01a2ac4b-c652-7eb6-8e62-840627ef05ab', 'pat@example.com', 4, '\x282f74e6117897bfe3deabc66ec00965059491f990bcd9d38fa36be8e1761e6d', '2030-01-01 23:00:00+00', '2025-01-04 23:00:00+00', '202501:96', 'Jade', '[]', '{}', NULL, NULL, 29, 61, 0, 0, '2025-02-04 23:00:00+00', '2025-01-05 23:00:00+00', '2025-03-01 00:00:00+00', '[]', NULL),
	('01a2ac4b-c70e-7552-9291-b70ae66eae64', 'zoe', 2, '\x8e0c73a795fc1b45c507c479fd9dac0cf0fe208c06078d53043a33016186e121', '2025-09-01 22:00:00+00', '2025-03-01 00:00:00+00', '202503:40', NULL, '[{"rule":"P6M Europe/Paris","expiresAt":"2025-09-01T22:00:00Z","points":30}]', '{}', NULL, NULL, 31, 30, 0, 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', NULL, '[]', '{"hasSignedUp":true}');
INSERT INTO tenant_tf99a2a339b64.activity VALUES
	('2025-01-10 12:00:00+00', 'loyalty.entry.refund', -4),
	('2025-01-10 12:00:00+00', 'loyalty.entry.redeem', -38),
	('2025-02-09 23:00:00+00', 'loyalty.entry.expire', -60),
	('2025-01-10 12:00:00+00', 'loyalty.entry.capture', -6),
	('2025-01-10 12:00:00+00', 'loyalty.entry.reverse', 1),
	('2025-01-10 12:00:00+00', 'loyalty.entry.transfer', 0),
	('2025-01-10 12:00:00+00', 'loyalty.entry.adjust', 1),
	('2025-01-10 12:00:00+00', 'loyalty.entry.earn', 112),
	('2025-03-01 00:00:00+00', 'loyalty.entry.earn', 130),
	('2025-01-05 23:00:00+00', 'loyalty.entry.refund', -6),
	('2025-01-04 23:00:00+00', 'loyalty.entry.earn', 102),
	('2025-03-01 00:00:00+00', 'loyalty.entry.redeem', -10),
	('2025-02-04 23:00:00+00', 'loyalty.entry.expire', -35);
INSERT INTO tenant_tf99a2a339b64.aliases VALUES
	('+12025550143', '01a2ac4b-c70e-7552-9291-b70ae66eae64'),
	('0042', '01a2ac4b-c70e-7552-9291-b70ae66eae64');
INSERT INTO tenant_tf99a2a339b64.audit OVERRIDING SYSTEM VALUE VALUES
	(1, '2026-12-25 08:22:54.20899+00', 'operator', 'tenant.create', NULL, '{"id":"tf99a2a339b64","hosts":["tf99a2a339b64.test"],"createdAt":"2026-12-25T08:22:52.794307Z"}', 'tf99a2a339b64', NULL, NULL, NULL),
	(2, '2026-12-25 08:22:54.301342+00', 'operator', 'key.create', NULL, '{"id":"e80ded9b59122890","name":"first key","scopes":["admin"],"createdAt":"2026-12-25T08:22:54.223452Z","revokedAt":null}', 'e80ded9b59122890', NULL, NULL, NULL),
	(3, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'program.update', '{"version":0,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":null,"backdatedAt":null,"supersededBy":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '{"version":1,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":null,"backdatedAt":null,"supersededBy":null,"earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1","maximumPoints":null},"pendingDays":0,"expiry":{"kind":"rolling","days":30},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1.5"}]}}', '1', NULL, NULL, NULL),
	(4, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'promotion.create', NULL, '{"id":"books","from":null,"until":null,"multiplier":"2","bonus":5,"minimumAmount":null,"tags":["book"],"weekdays":null,"hours":null}', 'books', NULL, NULL, NULL),
	(5, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'reward.create', NULL, '{"id":"kite","name":"kite","points":30,"stock":3,"perMemberLimit":null}', 'kite', NULL, NULL, NULL),
	(6, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'earn', '0', '20', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-bf73-790f-a799-8a92fee0521d', 1),
	(7, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'earn', '20', '86', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c037-790e-811b-cb5392a0bc4e', 2),
	(8, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'earn', '86', '86', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c05c-788f-b147-d8a4a1e0154c', 3),
	(9, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'redeem', '86', '56', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c0b5-70cb-916e-890bdeb28265', 4),
	(10, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'reverse', '56', '57', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c12b-7c08-a2c9-18734fcecc5b', 5),
	(11, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'adjust', '57', '60', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c145-7925-8afe-d00a29659b07', 6),
	(12, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'adjust', '60', '58', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c159-76ce-9e09-1deca71656ba', 7),
	(13, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'hold', '58', '4909}', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c194-7065-9c18-5553090845c3', 8),
	(14, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'capture', '4909}', '52', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c1d5-746f-823f-2605008f2358', 9),
	(15, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'hold', '52', '4705}', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c1df-73a3-bc53-1514ff1e1cda', 10),
	(16, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'release', '4705}', '52', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c1f7-7f42-9df2-ff813ad5f371', 11),
	(17, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'earn', '0', '8', NULL, '01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', '01a2ac4b-c1fe-758b-ab62-af18cbe487cc', 1),
	(18, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'transfer', '52', '45', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c219-7b41-b8f7-fb2622d4d59e', 12),
	(19, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'transfer', '8', '15', NULL, '01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', '01a2ac4b-c21a-7829-bed6-987ba43cd069', 2),
	(20, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'earn', '0', '6', NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', '01a2ac4b-c22c-7d8c-a4e5-6f82fb573829', 1),
	(21, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'earn', '0', '2', NULL, '01a2ac4b-c234-7ad8-bda9-fc1dfbdba08a', '01a2ac4b-c234-7e25-aac7-687c2105c178', 1),
	(22, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'transfer', '2', '0', NULL, '01a2ac4b-c234-7ad8-bda9-fc1dfbdba08a', '01a2ac4b-c23d-730c-b627-27eaa8dbe396', 2),
	(23, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'transfer', '6', '8', NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', '01a2ac4b-c23e-7ee6-8e01-83b0f012f8c2', 2),
	(24, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'redeem', '8', '0', NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', '01a2ac4b-c24a-7040-921c-b55f65cef47b', 3),
	(25, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'refund', '0', '-4', NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', '01a2ac4b-c268-7bcf-92a4-e4587bcd7ac8', 4),
	(26, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'program.update', '{"version":1,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":null,"backdatedAt":null,"supersededBy":null,"earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1","maximumPoints":null},"pendingDays":0,"expiry":{"kind":"rolling","days":30},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1.5"}]}}', '{"version":2,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-01-10T12:00:00Z","backdatedAt":null,"supersededBy":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":1,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1"}]}}', '2', NULL, NULL, NULL),
	(27, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'refund', '-4', '-4', NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', '01a2ac4b-c2cf-7087-a185-4ce6ec6ad6d2', 5),
	(28, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'earn', '-4', '-4100}', NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', '01a2ac4b-c2d5-70b2-8df8-a000797484b0', 6),
	(29, '2025-01-10 12:00:00+00', 'key:e80ded9b59122890', 'hold', '45', '4104}', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c2e3-7ecd-8b24-cda4c107bcb5', 13),
	(30, '2025-03-01 00:00:00+00', 'system', 'lapse', '4104}', '45', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c307-7dcf-bdb4-36233d7919fd', 14),
	(31, '2025-03-01 00:00:00+00', 'system', 'expire', '45', '3', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c307-74ea-9023-35b153e9c97c', 15),
	(32, '2025-03-01 00:00:00+00', 'system', 'expire', '3', '0', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c308-7bb2-b1f9-5d41f76150f9', 16),
	(33, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'refund', '0', '0', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c312-763e-87b5-9339ab6911c2', 17),
	(34, '2025-03-01 00:00:00+00', 'system', 'expire', '15', '7', NULL, '01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', '01a2ac4b-c337-74bf-9136-ba87cc311d44', 3),
	(35, '2025-03-01 00:00:00+00', 'system', 'expire', '7', '0', NULL, '01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', '01a2ac4b-c337-7f8b-a447-682249139815', 4),
	(36, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'merge', '0', '0', NULL, '01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', '01a2ac4b-c33d-7c04-821c-e6c7d6d6923d', 5),
	(37, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'merge', '0', '0', NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', '01a2ac4b-c33c-70d4-b46f-e600c7618804', 18),
	(38, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'erase', '0', '0', NULL, '01a2ac4b-c234-7ad8-bda9-fc1dfbdba08a', '01a2ac4b-c384-7b90-b0c8-5b6b3c81632b', 3),
	(39, '2025-03-01 00:00:00+00', 'system', 'repay', '-4100}', '6', NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', '01a2ac4b-c3e8-754d-99e0-5b45beceb273', 7),
	(40, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'webhook.create', NULL, '{"id":"crm","url":"https://crm.example","types":[],"enabled":true,"contentType":"application/json"}', 'crm', NULL, NULL, NULL),
	(41, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'earn', '0', '41', NULL, '01a2ac4b-c652-7eb6-8e62-840627ef05ab', '01a2ac4b-c652-7fb3-a67f-ac703060a48a', 1),
	(42, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'earn', '41', '102', NULL, '01a2ac4b-c652-7eb6-8e62-840627ef05ab', '01a2ac4b-c654-7c64-903a-bdc6053333f5', 2),
	(43, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'refund', '102', '96', NULL, '01a2ac4b-c652-7eb6-8e62-840627ef05ab', '01a2ac4b-c657-7dc8-911d-72d57be256a6', 3),
	(44, '2025-03-01 00:00:00+00', 'system', 'expire', '96', '61', NULL, '01a2ac4b-c652-7eb6-8e62-840627ef05ab', '01a2ac4b-c65b-77bb-b7dc-e2bee09dd0aa', 4),
	(48, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'earn', '0', '40', NULL, '01a2ac4b-c70e-7552-9291-b70ae66eae64', '01a2ac4b-c7f9-7db5-844c-df6f1c60fc3d', 1),
	(50, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'redeem', '40', '30', NULL, '01a2ac4b-c70e-7552-9291-b70ae66eae64', '01a2ac4b-c87e-758b-b29c-8abe74b25921', 2),
	(51, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'voucher.issued', NULL, '{"status":"issued"}', 'z2', '01a2ac4b-c70e-7552-9291-b70ae66eae64', NULL, NULL),
	(45, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'program.update', '{"version":2,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-01-10T12:00:00Z","backdatedAt":null,"supersededBy":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":1,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1"}]}}', '{"version":3,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-03-01T00:00:00Z","backdatedAt":null,"supersededBy":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"inactivity","months":6},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '3', NULL, NULL, NULL),
	(46, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'earn', '0', '90', NULL, '01a2ac4b-c6be-73c6-84a7-444436c75f9a', '01a2ac4b-c6c7-7fe9-9aed-79cac6e1542d', 1),
	(47, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'member.enrol', NULL, '{"fields":["name","phone","cards"],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2ac4b-c70e-7552-9291-b70ae66eae64', NULL, NULL),
	(49, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'reward.create', NULL, '{"id":"five","name":"five","points":10,"stock":null,"perMemberLimit":null,"voucher":{"amountOff":"5","percentOff":null,"minimumAmount":null,"validDays":90,"connector":null}}', 'five', NULL, NULL, NULL),
	(52, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'connector.create', NULL, '{"platform":"shopify","url":null,"hasCredentials":false,"webhookUrl":"http://tf99a2a339b64.test/v1/connectors/web/webhook","memberBy":"email","prefix":"","testOrders":false}', 'web', NULL, NULL, NULL),
	(53, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'page.update', '{"name":"Loyalty points","colour":"#0f766e","url":null,"reminderDays":[]}', '{"name":"Corner Coffee","colour":"#0f766e","url":null,"reminderDays":[]}', 'members', NULL, NULL, NULL),
	(54, '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', 'hold', '90', '8505}', NULL, '01a2ac4b-c6be-73c6-84a7-444436c75f9a', '01a2ac4b-c987-73ba-8a4d-5b8dde1ffeca', 2);
INSERT INTO tenant_tf99a2a339b64.connectors OVERRIDING SYSTEM VALUE VALUES
	('web', 'shopify', NULL, 'http://tf99a2a339b64.test/v1/connectors/web/webhook', 'email', '', false, 'sJTHQ4t6mZeNrPjrKot4ozMDCmnDkvLSGeWORyYbDnk4ZXZRCHGUWajmja9gmqEwNKvIhcxiR025Xc2TwOL3wqhAtSk/XUWXE4XphQc=', false, '2025-03-01 00:00:00+00', NULL, NULL, 1);
INSERT INTO tenant_tf99a2a339b64.deliveries VALUES
	('crm', 35, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 36, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 37, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 38, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 39, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 40, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 41, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 42, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 43, 'pending', 0, '2025-03-01 00:00:00+00', '[]');
INSERT INTO tenant_tf99a2a339b64.errands VALUES
	('shops', 'web', 'watch', '', NULL, '2025-03-01 00:00:00+00', 0, NULL, NULL, false);
INSERT INTO tenant_tf99a2a339b64.events VALUES
	(1, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 1, NULL),
	(2, '01a2ac4b-bfe9-7a18-b388-d73a95c8b42d', '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 'loyalty.tier.changed', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', NULL, '{"from":null,"to":"Jade"}'),
	(3, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 2, NULL),
	(4, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 3, NULL),
	(5, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 4, NULL),
	(6, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 5, NULL),
	(7, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 6, NULL),
	(8, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 7, NULL),
	(9, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 8, NULL),
	(10, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 9, NULL),
	(11, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 10, NULL),
	(12, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 11, NULL),
	(13, NULL, '01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', NULL, NULL, '2025-03-01 00:00:00+00', 1, NULL),
	(14, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 12, NULL),
	(15, NULL, '01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', NULL, NULL, '2025-03-01 00:00:00+00', 2, NULL),
	(16, NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', NULL, NULL, '2025-03-01 00:00:00+00', 1, NULL),
	(17, NULL, '01a2ac4b-c234-7ad8-bda9-fc1dfbdba08a', NULL, NULL, '2025-03-01 00:00:00+00', 1, NULL),
	(18, NULL, '01a2ac4b-c234-7ad8-bda9-fc1dfbdba08a', NULL, NULL, '2025-03-01 00:00:00+00', 2, NULL),
	(19, NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', NULL, NULL, '2025-03-01 00:00:00+00', 2, NULL),
	(20, NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', NULL, NULL, '2025-03-01 00:00:00+00', 3, NULL),
	(21, NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', NULL, NULL, '2025-03-01 00:00:00+00', 4, NULL),
	(22, NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', NULL, NULL, '2025-03-01 00:00:00+00', 5, NULL),
	(23, NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', NULL, NULL, '2025-03-01 00:00:00+00', 6, NULL),
	(24, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 13, NULL),
	(25, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 14, NULL),
	(26, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 15, NULL),
	(27, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 16, NULL),
	(28, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 17, NULL),
	(29, NULL, '01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', NULL, NULL, '2025-03-01 00:00:00+00', 3, NULL),
	(30, NULL, '01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', NULL, NULL, '2025-03-01 00:00:00+00', 4, NULL),
	(31, NULL, '01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', NULL, NULL, '2025-03-01 00:00:00+00', 5, NULL),
	(32, NULL, '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', NULL, NULL, '2025-03-01 00:00:00+00', 18, NULL),
	(33, NULL, '01a2ac4b-c234-7ad8-bda9-fc1dfbdba08a', NULL, NULL, '2025-03-01 00:00:00+00', 3, NULL),
	(34, NULL, '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', NULL, NULL, '2025-03-01 00:00:00+00', 7, NULL),
	(35, NULL, '01a2ac4b-c652-7eb6-8e62-840627ef05ab', NULL, NULL, '2025-03-01 00:00:00+00', 1, NULL),
	(36, '01a2ac4b-c653-7299-a238-51906243a370', '01a2ac4b-c652-7eb6-8e62-840627ef05ab', 'loyalty.tier.changed', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', NULL, '{"from":null,"to":"Jade"}'),
	(37, NULL, '01a2ac4b-c652-7eb6-8e62-840627ef05ab', NULL, NULL, '2025-03-01 00:00:00+00', 2, NULL),
	(38, NULL, '01a2ac4b-c652-7eb6-8e62-840627ef05ab', NULL, NULL, '2025-03-01 00:00:00+00', 3, NULL),
	(39, NULL, '01a2ac4b-c652-7eb6-8e62-840627ef05ab', NULL, NULL, '2025-03-01 00:00:00+00', 4, NULL),
	(40, NULL, '01a2ac4b-c6be-73c6-84a7-444436c75f9a', NULL, NULL, '2025-03-01 00:00:00+00', 1, NULL),
	(41, NULL, '01a2ac4b-c70e-7552-9291-b70ae66eae64', NULL, NULL, '2025-03-01 00:00:00+00', 1, NULL),
	(42, NULL, '01a2ac4b-c70e-7552-9291-b70ae66eae64', NULL, NULL, '2025-03-01 00:00:00+00', 2, NULL),
	(43, '01a2ac4b-c88d-7581-9a0d-d99e42143731', '01a2ac4b-c70e-7552-9291-b70ae66eae64', 'loyalty.voucher.issued', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', NULL, '{"code":"LP-QQKM-T3EK-XY56","status":"issued","expiresAt":"2025-05-30T22:00:00Z","issuedAt":"2025-03-01T00:00:00Z","reward":"five","name":"five","points":10,"amountOff":"5","percentOff":null,"minimumAmount":null,"currency":"EUR","connector":null,"redemption":"z2","usedFor":null}');
INSERT INTO tenant_tf99a2a339b64.expiry_totals VALUES
	('01a2ac4b-c652-7eb6-8e62-840627ef05ab', '2030-01-01 23:00:00+00', 61, false),
	('01a2ac4b-c70e-7552-9291-b70ae66eae64', '2025-09-01 22:00:00+00', 30, false),
	('01a2ac4b-c6be-73c6-84a7-444436c75f9a', '2025-09-01 22:00:00+00', 85, false);
INSERT INTO tenant_tf99a2a339b64.feed VALUES
	(1, 43, 0);
INSERT INTO tenant_tf99a2a339b64.inbox VALUES
	('\xfde50caeb908551ae651d7074f7274379969bfee77816c7da8bbed32be2d7159', '2025-03-01 00:00:00+00');
INSERT INTO tenant_tf99a2a339b64.keys OVERRIDING SYSTEM VALUE VALUES
	('e80ded9b59122890', 'first key', '["admin"]', '\x2ee22c7bfbd97d39741f1d8f83330cc4242b7fd01f315fc0a2bf51e23c36e1d3', '2026-12-25 08:22:54.223452+00', NULL, 1);
INSERT INTO tenant_tf99a2a339b64.ledger VALUES
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 1, '01a2ac4b-bf73-790f-a799-8a92fee0521d', 'earn', 20, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'welcome', '\x73dceac961e8d2a780de0fdadcf691ec', NULL, '1,"ownExpiry":"2025-01-20T08:30:00Z","202025-01-20T08:30:00Z"20250120}]}', '\x6138b6cd27eb5fae7145678ac850e75f2d6bb6d47b9b06895a32cb1d7c14c1b6', 20, 0, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 2, '01a2ac4b-c037-790e-811b-cb5392a0bc4e', 'earn', 66, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'atlas', '\xb08deffccf491e71a0fa9e1f313d860a', NULL, '1,10.30EUR21","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"tier":{"name":"Jade","threshold":20,"multiplier":"1.5"},"promotions":[{"id":"books","multiplier":"2","bonus":5}]20.6,"promotionMultiplier":"2","bonus":566},"662025-02-09T23:00:00Z"20250166}]}', '\x954ebe215bce5b0bc3e0680da29a03d5d56e4d990576dbbe8eec534342228c97', 86, 0, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 3, '01a2ac4b-c05c-788f-b147-d8a4a1e0154c', 'earn', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'gum', '\x2dca00c0742d799c5c24a33f04e951b5', NULL, '1,0.5EUR21","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"tier":{"name":"Jade","threshold":20,"multiplier":"1.5"}00},"tierCredit":[{"month":2025010}]}', '\xd5110fa04a3d9b4c5bc03d4d5e8f4c7f233186ec41833c878e02c23ef29fc5eb', 86, 0, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 4, '01a2ac4b-c0b5-70cb-916e-890bdeb28265', 'redeem', -30, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'prize', '\xe6e84a6158769413cfb73d1282cefef9', NULL, '{"reward":"kite",01a2ac4b-bf73-790f-a799-8a92fee0521d"-20welcome2025-01-20T08:30:00Z"},{"lot":"01a2ac4b-c037-790e-811b-cb5392a0bc4e"-10atlas2025-02-09T23:00:00Z"}]}', '\x9db08c9481f326e956e55a284b27763dd58b83351ff80fc83468a72d05649c28', 56, 0, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 5, '01a2ac4b-c12b-7c08-a2c9-18734fcecc5b', 'reverse', 1, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'dent', '\xa74899813e3daa5ba2118ee06bbf0b1f', '01a2ac4b-c0b5-70cb-916e-890bdeb28265', '{"follows":"prize",01a2ac4b-c037-790e-811b-cb5392a0bc4e"1atlas2025-02-09T23:00:00Z"}]}', '\xf90bcd85d79aac9915c3cb35e24faa944a5aea2f3befef2be23c5d20191778fd', 57, 0, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 6, '01a2ac4b-c145-7925-8afe-d00a29659b07', 'adjust', 3, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'sorry', '\xeb2e8ad339322b440fdda65481b7500b', NULL, '1,"32025-02-09T23:00:00Z"}]}', '\x143b7ff60f0ea4a6944769a1970eb89db8ff60774a5c42f55fd8fcef305d03e8', 60, 0, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 7, '01a2ac4b-c159-76ce-9e09-1deca71656ba', 'adjust', -2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'oops', '\x1cb6046dbb6c7ab77cc834a33e9a016e', NULL, '{01a2ac4b-c037-790e-811b-cb5392a0bc4e"-2atlas2025-02-09T23:00:00Z"}]}', '\xaa9caba2a7675c4c01e5748f504bdbe72bb420146a6c0e1d2e56235afb61fff2', 58, 0, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 8, '01a2ac4b-c194-7065-9c18-5553090845c3', 'hold', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'cart', '\x3a98ffc4c7226fa9021fe40549508505', NULL, '{"holdExpiresAt":"2025-01-10T12:15:00Z",01a2ac4b-c037-790e-811b-cb5392a0bc4e"-9atlas2025-02-09T23:00:00Z"}],"held":9}', '\x4989d5e04578ede2f5f9d051e75851a84d4e09af041c2de1c1c9b7e7c985b0bf', 49, 9, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 9, '01a2ac4b-c1d5-746f-823f-2605008f2358', 'capture', -6, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'paid', '\x69f0d9b31adf4038ad9e008fa435f4d7', '01a2ac4b-c194-7065-9c18-5553090845c3', '{"follows":"cart",01a2ac4b-c037-790e-811b-cb5392a0bc4e"3atlas2025-02-09T23:00:00Z"}],"captured":[{"lot":"01a2ac4b-c037-790e-811b-cb5392a0bc4e"-6atlas2025-02-09T23:00:00Z"}],"held":-9}', '\xec81a70177fce95da7d237f25fb5f429c16aa5af08adcfd992ed9142403da8c1', 52, 0, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 10, '01a2ac4b-c1df-73a3-bc53-1514ff1e1cda', 'hold', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'basket', '\xff19033e52ee1736b8c17e5579b0ef34', NULL, '{"holdExpiresAt":"2025-01-10T12:15:00Z",01a2ac4b-c037-790e-811b-cb5392a0bc4e"-5atlas2025-02-09T23:00:00Z"}],"held":5}', '\x935eabd524fe723afb67f08d218f0daf039261106a9b6c2906f62451bf2e8a2a', 47, 5, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 11, '01a2ac4b-c1f7-7f42-9df2-ff813ad5f371', 'release', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'left', '\x13ac248dac56cc47f6005358ad098b98', '01a2ac4b-c1df-73a3-bc53-1514ff1e1cda', '{"follows":"basket",01a2ac4b-c037-790e-811b-cb5392a0bc4e"5atlas2025-02-09T23:00:00Z"}],"held":-5}', '\x535c18140176303688192b63b99d949ad64c75c1d634e17a583614d64b772a47', 52, 0, 0),
	('01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', 1, '01a2ac4b-c1fe-758b-ab62-af18cbe487cc', 'earn', 8, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'pen', '\x9ee3cbbef8aa0818cf776243fb0f9b23', NULL, '1,4EUR21","rounding":"down","wholeSteps":false,"minimumAmount":"1"}88},"82025-02-09T23:00:00Z"2025018}]}', '\x74a5f133911dc1fdc3b9e9bfa31dcf02e097a323504bbe40abae349b71951a57', 8, 0, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 12, '01a2ac4b-c219-7b41-b8f7-fb2622d4d59e', 'transfer', -7, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'gift', '\xcdc916d5ab35d4ff4281c91a3de08b8c', NULL, '{"otherAccount":"01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1",01a2ac4b-c037-790e-811b-cb5392a0bc4e"-7atlas2025-02-09T23:00:00Z"}]}', '\x5efd59b19bf63b6c65daf5a962eef31778df606ba95254c874b38e263f41c8c2', 45, 0, 0),
	('01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', 2, '01a2ac4b-c21a-7829-bed6-987ba43cd069', 'transfer', 7, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'gift', NULL, '01a2ac4b-c219-7b41-b8f7-fb2622d4d59e', '{"otherAccount":"01a2ac4b-bf59-78bd-b062-e6bcecdfb522",01a2ac4b-c21d-7d24-b878-ff71813b195b"72025-02-09T23:00:00Z"}]}', '\x425dae2a71ed7c62b838df6b8c316d644143836d5e334948b8289f09477d32e2', 15, 0, 0),
	('01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', 1, '01a2ac4b-c22c-7d8c-a4e5-6f82fb573829', 'earn', 6, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'cap', '\xb13a0ab964ebfeee6e7711e7f549c021', NULL, '1,3EUR21","rounding":"down","wholeSteps":false,"minimumAmount":"1"}66},"62025-02-09T23:00:00Z"2025016}]}', '\x09d4fd0b1422fbe2586bc037da97d32edde40e810686c9b79a31c0b71c081f57', 6, 0, 0),
	('01a2ac4b-c234-7ad8-bda9-fc1dfbdba08a', 1, '01a2ac4b-c234-7e25-aac7-687c2105c178', 'earn', 2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'brief', '\x3fd3e39961b768f0ee085caaf98e4a29', NULL, '1,"22025-02-09T23:00:00Z"2025012}]}', '\xfc9e69a8b405d4db3804b1716704008e260ee468ea0ab7a3e75ed2e1a90c510a', 2, 0, 0),
	('01a2ac4b-c234-7ad8-bda9-fc1dfbdba08a', 2, '01a2ac4b-c23d-730c-b627-27eaa8dbe396', 'transfer', -2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'parting', '\x1ed23864965cb1a6f4e5737ed84793d2', NULL, '{"otherAccount":"01a2ac4b-c22b-7ed8-9efd-fd2222930dd4",01a2ac4b-c234-7e25-aac7-687c2105c178"-2brief2025-02-09T23:00:00Z"}]}', '\xc1c29c46000137e9b1b2b4fce9d901a9ba9e3ebf248de233ec44e384003a7954', 0, 0, 0),
	('01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', 2, '01a2ac4b-c23e-7ee6-8e01-83b0f012f8c2', 'transfer', 2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'parting', NULL, '01a2ac4b-c23d-730c-b627-27eaa8dbe396', '{"otherAccount":"01a2ac4b-c234-7ad8-bda9-fc1dfbdba08a",01a2ac4b-c23e-7e52-9846-0f3282eb3182"22025-02-09T23:00:00Z"}]}', '\xfa2fa397eb39d88ded59ac9ce83f500f7143f156eb907c972aeeb04674eaf995', 8, 0, 0),
	('01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', 3, '01a2ac4b-c24a-7040-921c-b55f65cef47b', 'redeem', -8, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'voucher', '\x0bc61f3a42b9f4b0a9a2c8010bf9a0c3', NULL, '{01a2ac4b-c22c-7d8c-a4e5-6f82fb573829"-6cap2025-02-09T23:00:00Z"},{"lot":"01a2ac4b-c23e-7e52-9846-0f3282eb3182"-2parting2025-02-09T23:00:00Z"}]}', '\x4dab69f9bb37a7082636b7df29f4b32fe58caf7d554bae95b4668fd3dfc79fa2', 0, 0, 0),
	('01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', 4, '01a2ac4b-c268-7bcf-92a4-e4587bcd7ac8', 'refund', -4, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'unknown', '\x3bf7b3e2ea65e9df9c9981dc6b0bff5d', NULL, '1,2EUR21","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"refund":{"owed":4,"alreadyExpired":0,"forgiven":0},"debt":4,"tierCredit":[{"month":202501-4}]}', '\xfdf639309ae7f2d9f584397e08ce92f257bd8dd90c183edc2d46427d987177a2', -4, 0, 0),
	('01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', 5, '01a2ac4b-c2cf-7087-a185-4ce6ec6ad6d2', 'refund', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'torn', '\xa419a99565e44f9f3da6a24c9085c67a', '01a2ac4b-c22c-7d8c-a4e5-6f82fb573829', '1,3EUR"2025-01-10T12:00:00Z","refund":{"amountLeft":"0","owed":6,"alreadyExpired":0,"forgiven":6,"forgives":true},"follows":"cap","tierCredit":[{"month":202501-6}]}', '\xd6bc7765a4cb79e6b1ed4c7e605923a7a7fb1558850772650a3e8c435ef7e8c8', -4, 0, 0),
	('01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', 6, '01a2ac4b-c2d5-70b2-8df8-a000797484b0', 'earn', 10, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'slow', '\xb2b9b9eb1f93d3014878cdebdfc33f1a', NULL, '2,"102025-01-11T12:00:00Z"20250110}]}', '\x7c8cfcc37af7d500268080ab84fae9e0ef901a474101a44f2e3215be55337a77', -4, 0, 10),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 13, '01a2ac4b-c2e3-7ecd-8b24-cda4c107bcb5', 'hold', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'forgotten', '\x74e9bc1b7583e47cb9584574bfa0e8b4', NULL, '{"holdExpiresAt":"2025-01-10T12:15:00Z",01a2ac4b-c037-790e-811b-cb5392a0bc4e"-4atlas2025-02-09T23:00:00Z"}],"held":4}', '\x32a9b269095c006fcf31b33a41705c7eb6c8a53e9565382273c3972088b1d3ac', 41, 4, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 14, '01a2ac4b-c307-7dcf-bdb4-36233d7919fd', 'lapse', 0, '2025-01-10 12:15:00+00', '2025-03-01 00:00:00+00', NULL, NULL, '01a2ac4b-c2e3-7ecd-8b24-cda4c107bcb5', '{"follows":"forgotten",01a2ac4b-c037-790e-811b-cb5392a0bc4e"4atlas2025-02-09T23:00:00Z"}],"held":-4}', '\x037b1a7ea8f7c9655384118353db7bc15986f0529d141102413b4e9db14ef440', 45, 0, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 15, '01a2ac4b-c307-74ea-9023-35b153e9c97c', 'expire', -42, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{01a2ac4b-c037-790e-811b-cb5392a0bc4e"-42atlas2025-02-09T23:00:00Z"}]}', '\x8b5a5d37d3da11edaf724221706ee6649acc807e2d4ef3b0dea5a101a41f60ad', 3, 0, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 16, '01a2ac4b-c308-7bb2-b1f9-5d41f76150f9', 'expire', -3, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{01a2ac4b-c145-7925-8afe-d00a29659b07"-3sorry2025-02-09T23:00:00Z"}]}', '\xf9e396f9d3c8fa7c232a06fd73feaf341307311d760e10f45f781cbcc7e57b99', 0, 0, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 17, '01a2ac4b-c312-763e-87b5-9339ab6911c2', 'refund', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'late', '\x636de462c7f6e4c3d1294bc51b5f5278', '01a2ac4b-c037-790e-811b-cb5392a0bc4e', '1,10.30EUR"2025-01-10T12:00:00Z","refund":{"amountLeft":"0.00","owed":66,"alreadyExpired":42,"forgiven":24,"forgives":true},"follows":"atlas","tierCredit":[{"month":202501-66}]}', '\xa1b00a1dd0bef51e566120d80485f7d486cafd1051b03a68a2534f18867b4d69', 0, 0, 0),
	('01a2ac4b-c70e-7552-9291-b70ae66eae64', 1, '01a2ac4b-c7f9-7db5-844c-df6f1c60fc3d', 'earn', 40, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'z1', '\x00', NULL, '3,40EUR114040},"order":{"id":"z140,"lines":[40TEA"}]}2025-03-01","402025-09-01T22:00:00ZP6M Europe/Paris"20250340}]}', '\xc053c76eef7be47a0cc958d2d0fea43d57f2814f777f81f57388a900b9ec79dc', 40, 0, 0),
	('01a2ac4b-c70e-7552-9291-b70ae66eae64', 2, '01a2ac4b-c87e-758b-b29c-8abe74b25921', 'redeem', -10, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'z2', '\x9daf49d31ea8fd7452f5aeec268192f0', NULL, '{"reward":"five",01a2ac4b-c7f9-7db5-844c-df6f1c60fc3d"-10z12025-09-01T22:00:00ZP6M Europe/Paris"}]}', '\x8e0c73a795fc1b45c507c479fd9dac0cf0fe208c06078d53043a33016186e121', 30, 0, 0),
	('01a2ac4b-c6be-73c6-84a7-444436c75f9a', 2, '01a2ac4b-c987-73ba-8a4d-5b8dde1ffeca', 'hold', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'open', '\x838d5b7f3cee4773189c71701f5b106f', NULL, '{"holdExpiresAt":"2025-03-01T00:15:00Z",01a2ac4b-c6c7-7fe9-9aed-79cac6e1542d"-5sent2025-09-01T22:00:00ZP6M Europe/Paris"}],"held":5}', '\xf598071b428d4ccf3fe87903cb91b8919af891df5c5075e9d4a78ea5b1fd5fcf', 85, 5, 0),
	('01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', 3, '01a2ac4b-c337-74bf-9136-ba87cc311d44', 'expire', -8, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{01a2ac4b-c1fe-758b-ab62-af18cbe487cc"-8pen2025-02-09T23:00:00Z"}]}', '\xe984a9257a9276d0d8457a09b135ac04c42f839c26a762d4860676506f460b79', 7, 0, 0),
	('01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', 4, '01a2ac4b-c337-7f8b-a447-682249139815', 'expire', -7, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{01a2ac4b-c21d-7d24-b878-ff71813b195b"-7gift2025-02-09T23:00:00Z"}]}', '\xa573bbe7e8f2e518a329d4daff4d04e3b4ba1fc9d782264fe3e34a5826a398ee', 0, 0, 0),
	('01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', 5, '01a2ac4b-c33d-7c04-821c-e6c7d6d6923d', 'merge', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'same', NULL, '01a2ac4b-c33c-70d4-b46f-e600c7618804', '{"otherAccount":"01a2ac4b-bf59-78bd-b062-e6bcecdfb522","lots":[],"tierCredit":[{"month":202501-8}]}', '\x79a2ecc558a2a5c8818d6828bbaec68b59c6b6d1e78ea6792e8b4db5ee393e76', 0, 0, 0),
	('01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 18, '01a2ac4b-c33c-70d4-b46f-e600c7618804', 'merge', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'same', '\x45faec9999b6ef9004e3c3a55b77ed01', NULL, '{"otherAccount":"01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1","otherActivityAt":"2025-01-10T12:00:00Z","lots":[],"tierCredit":[{"month":2025018}]}', '\xd31f5a291726b7ad99565ef1eaff56c5a56f64726522ed2c1d1511b88d9f4ee4', 0, 0, 0),
	('01a2ac4b-c234-7ad8-bda9-fc1dfbdba08a', 3, '01a2ac4b-c384-7b90-b0c8-5b6b3c81632b', 'erase', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[],"tierCredit":[{"month":202501-2}]}', '\x1aa82f367b3f150e6a97d19e92077711bec20f924599c7ae61c96cd6637d32fa', 0, 0, 0),
	('01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', 7, '01a2ac4b-c3e8-754d-99e0-5b45beceb273', 'repay', 0, '2025-01-11 12:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"repaid":[{"lot":"01a2ac4b-c2d5-70b2-8df8-a000797484b0"-4slow2025-01-11T12:00:00Z"}],"debt":-4}', '\xc42b3ead8b58faa09c04d39e053387b5b508560bc4fa30b57cf7160d5e50fcfa', 6, 0, 0),
	('01a2ac4b-c652-7eb6-8e62-840627ef05ab', 1, '01a2ac4b-c652-7fb3-a67f-ac703060a48a', 'earn', 41, '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 'import-bbdd6dd1444e129608d8d485c8798e57-1', '\xf4644748557700044cff6d27b4cad635', NULL, '1,20.50EUR21","rounding":"down","wholeSteps":false,"minimumAmount":"1"}4141},"imported":true,"412025-02-04T23:00:00Z"20250141}]}', '\xc2e9c986adcd01373170cef96b6d215b96c5b4b101d4e75f96a111cbda36b91f', 41, 0, 0),
	('01a2ac4b-c652-7eb6-8e62-840627ef05ab', 2, '01a2ac4b-c654-7c64-903a-bdc6053333f5', 'earn', 61, '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 'import-04762fa58aa20447d56009aef7450f4a-1', '\x7f764a2624e1984a513c61395a283b96', NULL, '1,20.50EUR21","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"tier":{"name":"Jade","threshold":20,"multiplier":"1.5"}4161},"ownExpiry":"2030-01-01T23:00:00Z","imported":true,"612030-01-01T23:00:00Z"20250161}]}', '\xd4ea274e45ffcd6ac5b7c60c2297b1d8b8829d45f122dd5b7d3dce110082bd10', 102, 0, 0),
	('01a2ac4b-c652-7eb6-8e62-840627ef05ab', 3, '01a2ac4b-c657-7dc8-911d-72d57be256a6', 'refund', -6, '2025-01-05 23:00:00+00', '2025-03-01 00:00:00+00', 'import-fad01f85e2383a85a790709801c857c1-1', '\x1d85858506310169e68717aecbb80d82', NULL, '1,3EUR21","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"imported":true,"refund":{"owed":6,"alreadyExpired":0,"forgiven":0},01a2ac4b-c652-7fb3-a67f-ac703060a48a"-6import-bbdd6dd1444e129608d8d485c8798e57-12025-02-04T23:00:00Z"202501-6}]}', '\xb4e4d0d2c059405105ca6af576348c263d7d1e22a64c046915741b27c7383739', 96, 0, 0),
	('01a2ac4b-c652-7eb6-8e62-840627ef05ab', 4, '01a2ac4b-c65b-77bb-b7dc-e2bee09dd0aa', 'expire', -35, '2025-02-04 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{01a2ac4b-c652-7fb3-a67f-ac703060a48a"-35import-bbdd6dd1444e129608d8d485c8798e57-12025-02-04T23:00:00Z"}]}', '\x282f74e6117897bfe3deabc66ec00965059491f990bcd9d38fa36be8e1761e6d', 61, 0, 0),
	('01a2ac4b-c6be-73c6-84a7-444436c75f9a', 1, '01a2ac4b-c6c7-7fe9-9aed-79cac6e1542d', 'earn', 90, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'sent', '\x3c60756c968ad06163b1ea263c69d862', NULL, '3,90EUR119090},"902025-09-01T22:00:00ZP6M Europe/Paris"20250390}]}', '\x7e7137f076a47c5b0ceb24ce7455bee2a97fc80c768296c3f172f388a304d472', 90, 0, 0);
INSERT INTO tenant_tf99a2a339b64.lots VALUES
	('01a2ac4b-bf73-790f-a799-8a92fee0521d', '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 1, 'welcome', '2025-01-10 12:00:00+00', NULL, '2025-01-20 08:30:00+00', '', 20, 0, 0, 'empty'),
	('01a2ac4b-c234-7e25-aac7-687c2105c178', '01a2ac4b-c234-7ad8-bda9-fc1dfbdba08a', 1, 'brief', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 2, 0, 0, 'empty'),
	('01a2ac4b-c22c-7d8c-a4e5-6f82fb573829', '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', 1, 'cap', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 6, 0, 0, 'empty'),
	('01a2ac4b-c23e-7e52-9846-0f3282eb3182', '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', 2, 'parting', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 2, 0, 0, 'empty'),
	('01a2ac4b-c037-790e-811b-cb5392a0bc4e', '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 2, 'atlas', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 66, 0, 0, 'empty'),
	('01a2ac4b-c145-7925-8afe-d00a29659b07', '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 6, 'sorry', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 3, 0, 3, 'empty'),
	('01a2ac4b-c1fe-758b-ab62-af18cbe487cc', '01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', 1, 'pen', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 8, 0, 8, 'empty'),
	('01a2ac4b-c21d-7d24-b878-ff71813b195b', '01a2ac4b-c1fe-7ad5-b5e2-842b442e2aa1', 2, 'gift', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 7, 0, 7, 'empty'),
	('01a2ac4b-c2d5-70b2-8df8-a000797484b0', '01a2ac4b-c22b-7ed8-9efd-fd2222930dd4', 6, 'slow', '2025-01-10 12:00:00+00', '2025-01-11 12:00:00+00', NULL, '', 10, 6, 0, 'available'),
	('01a2ac4b-c652-7fb3-a67f-ac703060a48a', '01a2ac4b-c652-7eb6-8e62-840627ef05ab', 1, 'import-bbdd6dd1444e129608d8d485c8798e57-1', '2025-01-04 23:00:00+00', NULL, '2025-02-04 23:00:00+00', '', 41, 0, 35, 'empty'),
	('01a2ac4b-c654-7c64-903a-bdc6053333f5', '01a2ac4b-c652-7eb6-8e62-840627ef05ab', 2, 'import-04762fa58aa20447d56009aef7450f4a-1', '2025-01-04 23:00:00+00', NULL, '2030-01-01 23:00:00+00', '', 61, 61, 0, 'available'),
	('01a2ac4b-c7f9-7db5-844c-df6f1c60fc3d', '01a2ac4b-c70e-7552-9291-b70ae66eae64', 1, 'z1', '2025-03-01 00:00:00+00', NULL, NULL, 'P6M Europe/Paris', 40, 30, 0, 'available'),
	('01a2ac4b-c6c7-7fe9-9aed-79cac6e1542d', '01a2ac4b-c6be-73c6-84a7-444436c75f9a', 1, 'sent', '2025-03-01 00:00:00+00', NULL, NULL, 'P6M Europe/Paris', 90, 85, 0, 'available');
INSERT INTO tenant_tf99a2a339b64.member_page VALUES
	(1, '{"name":"Corner Coffee","colour":"#0f766e","reminderDays":[]}', '{}', '1970-01-01 00:00:00+00');
INSERT INTO tenant_tf99a2a339b64.migrations VALUES
	('20261220185645_Initial', '10.0.15'),
	('20261221092819_LateNews', '10.0.15'),
	('20261221101025_Orders', '10.0.15'),
	('20261221133704_MembersAndShops', '10.0.15'),
	('20261224200223_BriefEventsAndContentTypes', '10.0.15');
INSERT INTO tenant_tf99a2a339b64.notes VALUES
	('01a2ac4b-c037-790e-811b-cb5392a0bc4e', NULL, NULL, NULL, NULL, '["book"]'),
	('01a2ac4b-c145-7925-8afe-d00a29659b07', NULL, NULL, 'Queue', NULL, NULL),
	('01a2ac4b-c159-76ce-9e09-1deca71656ba', NULL, NULL, 'Slip', NULL, NULL),
	('01a2ac4b-c6c7-7fe9-9aed-79cac6e1542d', 'Boots', '{"size":39}', NULL, 'till 3', NULL);
INSERT INTO tenant_tf99a2a339b64.open_holds VALUES
	('01a2ac4b-c987-73ba-8a4d-5b8dde1ffeca', '01a2ac4b-c6be-73c6-84a7-444436c75f9a', 'open', '2025-03-01 00:15:00+00', '[{"lot":"01a2ac4b-c6c7-7fe9-9aed-79cac6e1542d","points":-5,"reference":"sent","expiresAt":"2025-09-01T22:00:00Z","inactivity":"P6M Europe/Paris"}]', '2025-03-01 00:00:00+00');
INSERT INTO tenant_tf99a2a339b64.orders OVERRIDING SYSTEM VALUE VALUES
	('z1', 'zoe', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', '{"status":"paid","lines":[{"kind":"item","sku":"TEA","amount":"40","refunded":"0"}],"refunded":"0"}', false, '{"terms":{"programVersion":3,"account":"01a2ac4b-c70e-7552-9291-b70ae66eae64"},"holdings":[{"account":"01a2ac4b-c70e-7552-9291-b70ae66eae64","lot":"01a2ac4b-c7f9-7db5-844c-df6f1c60fc3d","points":40}]}', NULL, 1, '0042');
INSERT INTO tenant_tf99a2a339b64.outbox OVERRIDING SYSTEM VALUE VALUES
	(30, '{01a2ac4b-c987-73ba-8a4d-5b8dde1ffeca}', '{01a2ac4b-c6be-73c6-84a7-444436c75f9a}', '{loyalty.entry.hold}', '{"2025-03-01 00:00:00+00"}', '{2}', '{0}', '{NULL}');
INSERT INTO tenant_tf99a2a339b64.profiles VALUES
	('01a2ac4b-c70e-7552-9291-b70ae66eae64', 'G5QC-R97W', 'Zoë', NULL, '+12025550143', '["0042"]', NULL, NULL, NULL);
INSERT INTO tenant_tf99a2a339b64.programs VALUES
	(1, '{"version":1,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"pendingDays":0,"expiry":{"kind":"rolling","days":30},"expiryWarningDays":14,"shortfall":"debt","tiers":{"levels":[{"name":"Jade","threshold":20,"multiplier":"1.5"}]}}'),
	(2, '{"version":2,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-01-10T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":1,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"levels":[{"name":"Jade","threshold":20,"multiplier":"1"}]}}'),
	(3, '{"version":3,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-03-01T00:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":0,"expiry":{"kind":"inactivity","months":6},"expiryWarningDays":14,"shortfall":"debt","tiers":{"levels":[]}}');
INSERT INTO tenant_tf99a2a339b64.promotions OVERRIDING SYSTEM VALUE VALUES
	('books', '{"id":"books","multiplier":"2","bonus":5,"tags":["book"]}', 1);
INSERT INTO tenant_tf99a2a339b64.relay VALUES
	(1, 0, NULL);
INSERT INTO tenant_tf99a2a339b64.review VALUES
	(1, '2025-03-01 00:00:00+00', NULL, 14);
INSERT INTO tenant_tf99a2a339b64.reward_claims VALUES
	('01a2ac4b-c0b5-70cb-916e-890bdeb28265', '01a2ac4b-bf59-78bd-b062-e6bcecdfb522', 'kite'),
	('01a2ac4b-c87e-758b-b29c-8abe74b25921', '01a2ac4b-c70e-7552-9291-b70ae66eae64', 'five');
INSERT INTO tenant_tf99a2a339b64.rewards OVERRIDING SYSTEM VALUE VALUES
	('kite', 'kite', 30, 2, NULL, 1, 0, NULL),
	('five', 'five', 10, NULL, NULL, 3, 0, '{"amountOff":"5","validDays":90}');
INSERT INTO tenant_tf99a2a339b64.rulebook VALUES
	(1, 'd619af5d-f173-4ce2-a6bd-7a5f160e60f5');
INSERT INTO tenant_tf99a2a339b64.search_terms VALUES
	('zoe', '01a2ac4b-c70e-7552-9291-b70ae66eae64', true),
	('12025550143', '01a2ac4b-c70e-7552-9291-b70ae66eae64', false),
	('2025550143', '01a2ac4b-c70e-7552-9291-b70ae66eae64', false),
	('0143', '01a2ac4b-c70e-7552-9291-b70ae66eae64', false),
	('0042', '01a2ac4b-c70e-7552-9291-b70ae66eae64', false);
INSERT INTO tenant_tf99a2a339b64.upload_parts VALUES
	('01a2ac4b-c463-7c3c-afaf-311bbdbc66c8', 0, '\x656d61696c2c646174652c746f74616c2c657870697265730a706174406578616d706c652e636f6d2c323032352d30312d30352c32302e35302c0a706174406578616d706c652e636f6d2c323032352d30312d30352c32302e35302c323033302d30312d30310a706174406578616d706c652e636f6d2c323032352d30312d30362c2d332c');
INSERT INTO tenant_tf99a2a339b64.uploads OVERRIDING SYSTEM VALUE VALUES
	('01a2ac4b-c463-7c3c-afaf-311bbdbc66c8', '2025-03-01 00:00:00+00', 'key:e80ded9b59122890', '{"columns":[],"statuses":[],"dryRun":false,"skipInvalid":false}', 133, 'done', '2025-03-02 00:00:00+00', 1, 3, 3, '{"applied":3,"alreadyApplied":0,"skipped":0,"rejected":0,"rejectedRows":[],"outdated":0,"unearned":[],"members":1,"points":61,"dryRun":false,"unknownStatuses":[],"layout":{"format":"utf-8 text with commas","headerLine":1,"headers":["email","date","total","expires"],"columns":[{"field":"member","header":"email"},{"field":"date","header":"date"},{"field":"amount","header":"total","readAs":"decimal point"},{"field":"expires","header":"expires"}],"unread":[]},"earlierLayouts":[],"preview":[{"line":2,"type":"earn","member":"pat@example.com","reference":"import-bbdd6dd1444e129608d8d485c8798e57-1","occurredAt":"2025-01-04T23:00:00Z","amount":"20.50"},{"line":3,"type":"earn","member":"pat@example.com","reference":"import-04762fa58aa20447d56009aef7450f4a-1","occurredAt":"2025-01-04T23:00:00Z","amount":"20.50"},{"line":4,"type":"refund","member":"pat@example.com","reference":"import-fad01f85e2383a85a790709801c857c1-1","occurredAt":"2025-01-05T23:00:00Z","amount":"3"}]}', false, 1);
INSERT INTO tenant_tf99a2a339b64.vouchers OVERRIDING SYSTEM VALUE VALUES
	('LP-QQKM-T3EK-XY56', '01a2ac4b-c70e-7552-9291-b70ae66eae64', 'z2', '{"reward":"five","name":"five","points":10,"currency":"EUR","offer":{"amountOff":"5","validDays":90}}', '2025-03-01 00:00:00+00', '2025-05-30 22:00:00+00', 'issued', '[]', NULL, 1);
INSERT INTO tenant_tf99a2a339b64.webhooks OVERRIDING SYSTEM VALUE VALUES
	('crm', 'https://crm.example/hook', '{}', true, 'whsec_fK1Jgr0ddzEp841+/o/NiCTubxqRhG4vH8tYUj44nmw=', NULL, NULL, 1, 43, 'application/json');
SELECT pg_catalog.setval('loyalty.tenants_position_seq', 3, true);
SELECT pg_catalog.setval('tenant_tf99a2a339b64.accounts_position_seq', 34, true);
SELECT pg_catalog.setval('tenant_tf99a2a339b64.audit_position_seq', 54, true);
SELECT pg_catalog.setval('tenant_tf99a2a339b64.connector_log_id_seq', 1, false);
SELECT pg_catalog.setval('tenant_tf99a2a339b64.connectors_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_tf99a2a339b64.keys_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_tf99a2a339b64.orders_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_tf99a2a339b64.outbox_position_seq', 30, true);
SELECT pg_catalog.setval('tenant_tf99a2a339b64.promotions_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_tf99a2a339b64.rewards_position_seq', 3, true);
SELECT pg_catalog.setval('tenant_tf99a2a339b64.uploads_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_tf99a2a339b64.vouchers_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_tf99a2a339b64.webhooks_position_seq', 1, true);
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
ALTER TABLE ONLY tenant_tf99a2a339b64.accounts
    ADD CONSTRAINT pk_accounts PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.activity
    ADD CONSTRAINT pk_activity PRIMARY KEY (slot, type);
ALTER TABLE ONLY tenant_tf99a2a339b64.aliases
    ADD CONSTRAINT pk_aliases PRIMARY KEY (alias);
ALTER TABLE ONLY tenant_tf99a2a339b64.audit
    ADD CONSTRAINT pk_audit PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_tf99a2a339b64.buyer_marks
    ADD CONSTRAINT pk_buyer_marks PRIMARY KEY (digest);
ALTER TABLE ONLY tenant_tf99a2a339b64.connector_log
    ADD CONSTRAINT pk_connector_log PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.connectors
    ADD CONSTRAINT pk_connectors PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.deliveries
    ADD CONSTRAINT pk_deliveries PRIMARY KEY (webhook_id, event_position);
ALTER TABLE ONLY tenant_tf99a2a339b64.errands
    ADD CONSTRAINT pk_errands PRIMARY KEY (door, lane, kind, subject);
ALTER TABLE ONLY tenant_tf99a2a339b64.events
    ADD CONSTRAINT pk_events PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_tf99a2a339b64.expiry_totals
    ADD CONSTRAINT pk_expiry_totals PRIMARY KEY (account_id, expires_at);
ALTER TABLE ONLY tenant_tf99a2a339b64.feed
    ADD CONSTRAINT pk_feed PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.inbox
    ADD CONSTRAINT pk_inbox PRIMARY KEY (digest);
ALTER TABLE ONLY tenant_tf99a2a339b64.keys
    ADD CONSTRAINT pk_keys PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.ledger
    ADD CONSTRAINT pk_ledger PRIMARY KEY (account_id, sequence);
ALTER TABLE ONLY tenant_tf99a2a339b64.lots
    ADD CONSTRAINT pk_lots PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.mailboxes
    ADD CONSTRAINT pk_mailboxes PRIMARY KEY (account_id);
ALTER TABLE ONLY tenant_tf99a2a339b64.member_page
    ADD CONSTRAINT pk_member_page PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.migrations
    ADD CONSTRAINT pk_migrations PRIMARY KEY (migration_id);
ALTER TABLE ONLY tenant_tf99a2a339b64.notes
    ADD CONSTRAINT pk_notes PRIMARY KEY (entry_id);
ALTER TABLE ONLY tenant_tf99a2a339b64.open_holds
    ADD CONSTRAINT pk_open_holds PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.order_links
    ADD CONSTRAINT pk_order_links PRIMARY KEY (connector_id, shop_id);
ALTER TABLE ONLY tenant_tf99a2a339b64.order_waits
    ADD CONSTRAINT pk_order_waits PRIMARY KEY (redemption, order_id);
ALTER TABLE ONLY tenant_tf99a2a339b64.orders
    ADD CONSTRAINT pk_orders PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.outbox
    ADD CONSTRAINT pk_outbox PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_tf99a2a339b64.passes
    ADD CONSTRAINT pk_passes PRIMARY KEY (hash);
ALTER TABLE ONLY tenant_tf99a2a339b64.profiles
    ADD CONSTRAINT pk_profiles PRIMARY KEY (account_id);
ALTER TABLE ONLY tenant_tf99a2a339b64.programs
    ADD CONSTRAINT pk_programs PRIMARY KEY (version);
ALTER TABLE ONLY tenant_tf99a2a339b64.promotions
    ADD CONSTRAINT pk_promotions PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.relay
    ADD CONSTRAINT pk_relay PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.review
    ADD CONSTRAINT pk_review PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.reward_claims
    ADD CONSTRAINT pk_reward_claims PRIMARY KEY (entry_id);
ALTER TABLE ONLY tenant_tf99a2a339b64.rewards
    ADD CONSTRAINT pk_rewards PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.rulebook
    ADD CONSTRAINT pk_rulebook PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.search_terms
    ADD CONSTRAINT pk_search_terms PRIMARY KEY (term, account_id);
ALTER TABLE ONLY tenant_tf99a2a339b64.upload_parts
    ADD CONSTRAINT pk_upload_parts PRIMARY KEY (upload_id, number);
ALTER TABLE ONLY tenant_tf99a2a339b64.uploads
    ADD CONSTRAINT pk_uploads PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tf99a2a339b64.vouchers
    ADD CONSTRAINT pk_vouchers PRIMARY KEY (code);
ALTER TABLE ONLY tenant_tf99a2a339b64.webhooks
    ADD CONSTRAINT pk_webhooks PRIMARY KEY (id);
CREATE INDEX ix_hosts_tenant_id ON loyalty.hosts USING btree (tenant_id);
CREATE INDEX ix_tenants_position ON loyalty.tenants USING btree ("position");
CREATE UNIQUE INDEX ix_accounts_member ON tenant_tf99a2a339b64.accounts USING btree (member) WHERE (member IS NOT NULL);
CREATE INDEX ix_accounts_merged ON tenant_tf99a2a339b64.accounts USING btree (member) WHERE (merged_into IS NOT NULL);
CREATE INDEX ix_accounts_next_due_at_position ON tenant_tf99a2a339b64.accounts USING btree (next_due_at, "position") WHERE (next_due_at IS NOT NULL);
CREATE INDEX ix_accounts_position ON tenant_tf99a2a339b64.accounts USING btree ("position");
CREATE INDEX ix_aliases_account_id ON tenant_tf99a2a339b64.aliases USING btree (account_id);
CREATE INDEX ix_audit_account_id_position ON tenant_tf99a2a339b64.audit USING btree (account_id, "position") WHERE ((entry_id IS NULL) AND (account_id IS NOT NULL));
CREATE UNIQUE INDEX ix_audit_entry_id ON tenant_tf99a2a339b64.audit USING btree (entry_id);
CREATE UNIQUE INDEX ix_connector_log_connector_id_key ON tenant_tf99a2a339b64.connector_log USING btree (connector_id, key);
CREATE INDEX ix_connectors_position ON tenant_tf99a2a339b64.connectors USING btree ("position");
CREATE INDEX ix_deliveries_due ON tenant_tf99a2a339b64.deliveries USING btree (webhook_id, next_attempt_at, event_position) WHERE (next_attempt_at IS NOT NULL);
CREATE INDEX ix_errands_door_due_at ON tenant_tf99a2a339b64.errands USING btree (door, due_at);
CREATE INDEX ix_errands_door_lane_due_at ON tenant_tf99a2a339b64.errands USING btree (door, lane, due_at);
CREATE INDEX ix_expiry_totals_expires_at ON tenant_tf99a2a339b64.expiry_totals USING btree (expires_at) WHERE (NOT warned);
CREATE INDEX ix_inbox_received_at ON tenant_tf99a2a339b64.inbox USING btree (received_at);
CREATE INDEX ix_keys_position ON tenant_tf99a2a339b64.keys USING btree ("position");
CREATE UNIQUE INDEX ix_keys_secret_hash ON tenant_tf99a2a339b64.keys USING btree (secret_hash);
CREATE INDEX ix_ledger_follow_ups ON tenant_tf99a2a339b64.ledger USING btree (parent_id) WHERE (parent_id IS NOT NULL);
CREATE UNIQUE INDEX ix_ledger_hold_closes_once ON tenant_tf99a2a339b64.ledger USING btree (parent_id) WHERE (type = ANY ('{capture,release,lapse}'::text[]));
CREATE UNIQUE INDEX ix_ledger_reference_type ON tenant_tf99a2a339b64.ledger USING btree (reference, type) WHERE (fingerprint IS NOT NULL);
CREATE INDEX ix_lots_pending ON tenant_tf99a2a339b64.lots USING btree (account_id, available_at) WHERE (state = 'pending'::text);
CREATE INDEX ix_lots_spending_order ON tenant_tf99a2a339b64.lots USING btree (account_id, inactivity, expires_at, earned_at, sequence) WHERE (state = 'available'::text);
CREATE UNIQUE INDEX ix_mailboxes_unsubscribe_code ON tenant_tf99a2a339b64.mailboxes USING btree (unsubscribe_code);
CREATE INDEX ix_open_holds_account_id_expires_at ON tenant_tf99a2a339b64.open_holds USING btree (account_id, expires_at);
CREATE INDEX ix_order_links_order_id ON tenant_tf99a2a339b64.order_links USING btree (order_id);
CREATE INDEX ix_orders_member_position ON tenant_tf99a2a339b64.orders USING btree (member, "position") WHERE (member IS NOT NULL);
CREATE INDEX ix_passes_account_id ON tenant_tf99a2a339b64.passes USING btree (account_id);
CREATE INDEX ix_passes_expires_at ON tenant_tf99a2a339b64.passes USING btree (expires_at);
CREATE INDEX ix_profiles_birthday_due_at ON tenant_tf99a2a339b64.profiles USING btree (birthday_due_at) WHERE (birthday_due_at IS NOT NULL);
CREATE UNIQUE INDEX ix_profiles_referral_code ON tenant_tf99a2a339b64.profiles USING btree (referral_code);
CREATE INDEX ix_profiles_tier_due_at ON tenant_tf99a2a339b64.profiles USING btree (tier_due_at) WHERE (tier_due_at IS NOT NULL);
CREATE INDEX ix_promotions_position ON tenant_tf99a2a339b64.promotions USING btree ("position");
CREATE INDEX ix_reward_claims_account_id_reward_id ON tenant_tf99a2a339b64.reward_claims USING btree (account_id, reward_id);
CREATE INDEX ix_rewards_position ON tenant_tf99a2a339b64.rewards USING btree ("position");
CREATE INDEX ix_search_terms_account_id ON tenant_tf99a2a339b64.search_terms USING btree (account_id);
CREATE INDEX ix_uploads_due_at ON tenant_tf99a2a339b64.uploads USING btree (due_at);
CREATE INDEX ix_uploads_position ON tenant_tf99a2a339b64.uploads USING btree ("position");
CREATE INDEX ix_vouchers_account_id_position ON tenant_tf99a2a339b64.vouchers USING btree (account_id, "position");
CREATE INDEX ix_vouchers_expires_at ON tenant_tf99a2a339b64.vouchers USING btree (expires_at) WHERE (ended_at IS NULL);
CREATE UNIQUE INDEX ix_vouchers_redemption ON tenant_tf99a2a339b64.vouchers USING btree (redemption);
CREATE INDEX ix_webhooks_position ON tenant_tf99a2a339b64.webhooks USING btree ("position");
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON tenant_tf99a2a339b64.audit FOR EACH ROW EXECUTE FUNCTION tenant_tf99a2a339b64.refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON tenant_tf99a2a339b64.ledger FOR EACH ROW EXECUTE FUNCTION tenant_tf99a2a339b64.refuse_change();
CREATE TRIGGER never_deleted BEFORE DELETE ON tenant_tf99a2a339b64.accounts FOR EACH ROW EXECUTE FUNCTION tenant_tf99a2a339b64.refuse_change();
CREATE TRIGGER never_emptied BEFORE TRUNCATE ON tenant_tf99a2a339b64.audit FOR EACH STATEMENT EXECUTE FUNCTION tenant_tf99a2a339b64.refuse_change();
CREATE TRIGGER never_emptied BEFORE TRUNCATE ON tenant_tf99a2a339b64.ledger FOR EACH STATEMENT EXECUTE FUNCTION tenant_tf99a2a339b64.refuse_change();
ALTER TABLE ONLY loyalty.hosts
    ADD CONSTRAINT fk_hosts_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES loyalty.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY tenant_tf99a2a339b64.deliveries
    ADD CONSTRAINT fk_deliveries_webhooks_webhook_id FOREIGN KEY (webhook_id) REFERENCES tenant_tf99a2a339b64.webhooks(id) ON DELETE CASCADE;
ALTER TABLE ONLY tenant_tf99a2a339b64.upload_parts
    ADD CONSTRAINT fk_upload_parts_uploads_upload_id FOREIGN KEY (upload_id) REFERENCES tenant_tf99a2a339b64.uploads(id) ON DELETE CASCADE;
