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
CREATE SCHEMA tenant_t0f607e233a53;
CREATE FUNCTION tenant_t0f607e233a53.refuse_change() RETURNS trigger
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
CREATE TABLE tenant_t0f607e233a53.accounts (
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
    CONSTRAINT accounts_balance CHECK ((LEAST(pending, held, (available + '9007199254740992'::bigint), ((('9007199254740992'::bigint - available) - pending) - held)) >= 0)),
    CONSTRAINT accounts_closed CHECK (
CASE
    WHEN (closed_at IS NULL) THEN ((member IS NOT NULL) AND (merged_into IS NULL))
    ELSE ((available = 0) AND (pending = 0) AND (held = 0))
END)
)
WITH (fillfactor='50');
ALTER TABLE tenant_t0f607e233a53.accounts ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t0f607e233a53.accounts_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t0f607e233a53.activity (
    slot timestamp with time zone NOT NULL,
    type text NOT NULL,
    points numeric NOT NULL
);
CREATE TABLE tenant_t0f607e233a53.audit (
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
ALTER TABLE tenant_t0f607e233a53.audit ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t0f607e233a53.audit_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t0f607e233a53.deliveries (
    webhook_id text NOT NULL,
    event_position bigint NOT NULL,
    status text NOT NULL,
    failures integer NOT NULL,
    next_attempt_at timestamp with time zone,
    attempts text NOT NULL,
    CONSTRAINT deliveries_status CHECK (((status = ANY (ARRAY['pending'::text, 'succeeded'::text, 'failed'::text])) AND ((status = 'pending'::text) = (next_attempt_at IS NOT NULL))))
);
CREATE TABLE tenant_t0f607e233a53.events (
    "position" bigint NOT NULL,
    id uuid NOT NULL,
    account_id uuid NOT NULL,
    type text NOT NULL,
    occurred_at timestamp with time zone NOT NULL,
    sequenced_at timestamp with time zone NOT NULL,
    sequence bigint,
    data text
)
WITH (autovacuum_analyze_scale_factor='2');
CREATE TABLE tenant_t0f607e233a53.expiry_totals (
    account_id uuid NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    points bigint NOT NULL,
    warned boolean NOT NULL
)
WITH (fillfactor='85');
CREATE TABLE tenant_t0f607e233a53.feed (
    id integer NOT NULL,
    last_position bigint NOT NULL,
    pruned_through bigint NOT NULL,
    CONSTRAINT feed_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_t0f607e233a53.inbox (
    digest bytea NOT NULL,
    received_at timestamp with time zone NOT NULL
);
CREATE TABLE tenant_t0f607e233a53.keys (
    id text NOT NULL,
    name text NOT NULL,
    scopes text NOT NULL,
    secret_hash bytea NOT NULL,
    created_at timestamp with time zone NOT NULL,
    revoked_at timestamp with time zone,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_t0f607e233a53.keys ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t0f607e233a53.keys_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t0f607e233a53.ledger (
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
    WHEN (points > 0) THEN '{earn,reverse,adjust,transfer,merge,erase}'::text[]
    WHEN (points < 0) THEN '{redeem,refund,capture,expire,adjust,transfer,merge,erase}'::text[]
    ELSE '{earn,refund,hold,release,lapse,repay,merge,erase}'::text[]
END)))
)
WITH (autovacuum_analyze_scale_factor='2');
CREATE TABLE tenant_t0f607e233a53.lots (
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
CREATE TABLE tenant_t0f607e233a53.migrations (
    migration_id character varying(150) NOT NULL,
    product_version character varying(32) NOT NULL
);
CREATE TABLE tenant_t0f607e233a53.notes (
    entry_id uuid NOT NULL,
    description text,
    metadata text,
    reason text,
    source text,
    tags text
);
CREATE TABLE tenant_t0f607e233a53.open_holds (
    id uuid NOT NULL,
    account_id uuid NOT NULL,
    reference text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL,
    shares text NOT NULL
);
CREATE TABLE tenant_t0f607e233a53.outbox (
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
ALTER TABLE ONLY tenant_t0f607e233a53.outbox ALTER COLUMN ids SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t0f607e233a53.outbox ALTER COLUMN account_ids SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t0f607e233a53.outbox ALTER COLUMN types SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t0f607e233a53.outbox ALTER COLUMN times SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t0f607e233a53.outbox ALTER COLUMN sequences SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t0f607e233a53.outbox ALTER COLUMN points SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t0f607e233a53.outbox ALTER COLUMN data SET STORAGE EXTERNAL;
ALTER TABLE tenant_t0f607e233a53.outbox ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t0f607e233a53.outbox_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t0f607e233a53.programs (
    version integer NOT NULL,
    rules text NOT NULL
);
CREATE TABLE tenant_t0f607e233a53.promotions (
    id text NOT NULL,
    terms text NOT NULL,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_t0f607e233a53.promotions ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t0f607e233a53.promotions_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t0f607e233a53.relay (
    id integer NOT NULL,
    confirmed_through bigint NOT NULL,
    leased_until timestamp with time zone,
    CONSTRAINT relay_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_t0f607e233a53.review (
    id integer NOT NULL,
    due_at timestamp with time zone,
    cursor text,
    expiry_warning_days integer NOT NULL,
    CONSTRAINT review_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_t0f607e233a53.reward_claims (
    entry_id uuid NOT NULL,
    account_id uuid NOT NULL,
    reward_id text NOT NULL
);
CREATE TABLE tenant_t0f607e233a53.rewards (
    id text NOT NULL,
    name text,
    points bigint NOT NULL,
    stock integer,
    per_member_limit integer,
    "position" bigint NOT NULL,
    CONSTRAINT rewards_limits CHECK (((points > 0) AND (stock >= 0) AND (per_member_limit > 0)))
);
ALTER TABLE tenant_t0f607e233a53.rewards ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t0f607e233a53.rewards_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t0f607e233a53.rulebook (
    id integer NOT NULL,
    stamp uuid NOT NULL,
    CONSTRAINT rulebook_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_t0f607e233a53.upload_parts (
    upload_id uuid NOT NULL,
    number integer NOT NULL,
    bytes bytea NOT NULL
);
CREATE TABLE tenant_t0f607e233a53.uploads (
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
ALTER TABLE tenant_t0f607e233a53.uploads ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t0f607e233a53.uploads_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t0f607e233a53.webhooks (
    id text NOT NULL,
    url text NOT NULL,
    types text[] NOT NULL,
    enabled boolean NOT NULL,
    secret text NOT NULL,
    previous_secret text,
    previous_secret_until timestamp with time zone,
    "position" bigint NOT NULL,
    queued_through bigint DEFAULT 0 NOT NULL
);
ALTER TABLE tenant_t0f607e233a53.webhooks ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t0f607e233a53.webhooks_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO loyalty.hosts VALUES
	('t0f607e233a53.test', 't0f607e233a53');
INSERT INTO loyalty.migrations VALUES
	('20261220185637_Registry', '10.0.15');
INSERT INTO loyalty.tenants OVERRIDING SYSTEM VALUE VALUES
	('t0f607e233a53', '2026-12-20 19:13:29.123058+00', '20261220185645_Initial', 2);
INSERT INTO tenant_t0f607e233a53.accounts OVERRIDING SYSTEM VALUE VALUES
	('01a294df-9414-76cf-83e7-1fdaf0bff7be', 'lee', 5, '\x0cb464a867d4feda1223e13aa9a7186a65653932773b4ebb96f0849e7ed2de38', NULL, '2025-01-10 12:00:00+00', '202501:0', NULL, '[]', '{}', '01a294df-928e-7450-98b0-0a79c82f5294', '2025-03-01 00:00:00+00', 12, 0, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 'kim', 18, '\xf65ad7ee10eab862fb1e60ac819481e1f0d8568d04a76874dc6e09054c0884c5', NULL, '2025-01-10 12:00:00+00', '202501:28', 'Jade', '[]', '{01a294df-9414-76cf-83e7-1fdaf0bff7be}', NULL, NULL, 1, 0, 0, 0),
	('01a294df-943a-7846-a8bb-f92814b86129', NULL, 3, '\x0e1df88d740a831e2c587a78ca05ee057753eb0a2cd7680e84c9a420478dd3fd', NULL, '2025-01-10 12:00:00+00', '202501:0', NULL, '[]', '{}', NULL, '2025-03-01 00:00:00+00', 16, 0, 0, 0),
	('01a294df-9437-7c85-995a-697ef4f3d980', 'max', 7, '\x0480c4bbed48edda33bc89a6ce0625a4e6e291d9b2e1da2d2c65d7f4c211f560', NULL, '2025-01-10 12:00:00+00', '202501:6', NULL, '[]', '{}', NULL, NULL, 15, 6, 0, 0),
	('01a294df-9672-79ee-adb8-b164682fe07e', 'pat@example.com', 4, '\x1e26439f6f1990dd2745676c68625da7f15fa1dfb29f8b0482d99537d11821a3', '2030-01-01 23:00:00+00', '2025-01-04 23:00:00+00', '202501:96', 'Jade', '[]', '{}', NULL, NULL, 29, 61, 0, 0),
	('01a294df-96d2-74da-aa85-e2b8a76d0d58', 'sam', 2, '\x189d3b5c8931ac6dc1ce0e6e2dfa9e43f124fa32d205ffdda318770fb9f7576f', '2025-03-01 00:15:00+00', '2025-03-01 00:00:00+00', '202503:90', NULL, '[{"rule":"P6M Europe/Paris","expiresAt":"2025-09-01T22:00:00Z","points":85}]', '{}', NULL, NULL, 30, 85, 5, 0);
INSERT INTO tenant_t0f607e233a53.activity VALUES
	('2025-01-10 12:00:00+00', 'loyalty.entry.refund', -4),
	('2025-01-10 12:00:00+00', 'loyalty.entry.redeem', -38),
	('2025-02-09 23:00:00+00', 'loyalty.entry.expire', -60),
	('2025-01-10 12:00:00+00', 'loyalty.entry.capture', -6),
	('2025-01-10 12:00:00+00', 'loyalty.entry.reverse', 1),
	('2025-01-10 12:00:00+00', 'loyalty.entry.transfer', 0),
	('2025-01-10 12:00:00+00', 'loyalty.entry.adjust', 1),
	('2025-01-10 12:00:00+00', 'loyalty.entry.earn', 112),
	('2025-03-01 00:00:00+00', 'loyalty.entry.earn', 90),
	('2025-01-05 23:00:00+00', 'loyalty.entry.refund', -6),
	('2025-01-04 23:00:00+00', 'loyalty.entry.earn', 102),
	('2025-02-04 23:00:00+00', 'loyalty.entry.expire', -35);
INSERT INTO tenant_t0f607e233a53.audit OVERRIDING SYSTEM VALUE VALUES
	(1, '2026-12-20 19:13:29.213761+00', 'operator', 'tenant.create', NULL, '{"id":"t0f607e233a53","hosts":["t0f607e233a53.test"],"createdAt":"2026-12-20T19:13:29.123058Z"}', 't0f607e233a53', NULL, NULL, NULL),
	(2, '2026-12-20 19:13:29.280539+00', 'operator', 'key.create', NULL, '{"id":"f33e7511dea48f6f","name":"first key","scopes":["admin"],"createdAt":"2026-12-20T19:13:29.229093Z","revokedAt":null}', 'f33e7511dea48f6f', NULL, NULL, NULL),
	(3, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'program.update', '{"version":0,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '{"version":1,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":null,"earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1","maximumPoints":null},"pendingDays":0,"expiry":{"kind":"rolling","days":30},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1.5"}]}}', '1', NULL, NULL, NULL),
	(4, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'promotion.create', NULL, '{"id":"books","from":null,"until":null,"multiplier":"2","bonus":5,"minimumAmount":null,"tags":["book"],"weekdays":null,"hours":null}', 'books', NULL, NULL, NULL),
	(5, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'reward.create', NULL, '{"id":"kite","name":"kite","points":30,"stock":3,"perMemberLimit":null}', 'kite', NULL, NULL, NULL),
	(6, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":20,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-9298-7b0b-bb22-0509fdc7d091', 1),
	(7, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'earn', '{"available":20,"pending":0,"held":0}', '{"available":86,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-9308-7500-bc04-2b589fa876a4', 2),
	(8, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'earn', '{"available":86,"pending":0,"held":0}', '{"available":86,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-9321-7f64-baf3-4d754253980e', 3),
	(9, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'redeem', '{"available":86,"pending":0,"held":0}', '{"available":56,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-936a-7f36-ad1e-919b964a108f', 4),
	(10, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'reverse', '{"available":56,"pending":0,"held":0}', '{"available":57,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-93ae-7e1b-b8b0-7c1fe13401f2', 5),
	(11, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'adjust', '{"available":57,"pending":0,"held":0}', '{"available":60,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-93c1-7cae-bc36-b8e22fe6102f', 6),
	(12, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'adjust', '{"available":60,"pending":0,"held":0}', '{"available":58,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-93cc-7670-99f7-575193abca31', 7),
	(13, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'hold', '{"available":58,"pending":0,"held":0}', '{"available":49,"pending":0,"held":9}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-93d9-7d56-9268-f8d7fcd7913e', 8),
	(14, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'capture', '{"available":49,"pending":0,"held":9}', '{"available":52,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-93f4-7668-bc16-aa94a5938ddb', 9),
	(15, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'hold', '{"available":52,"pending":0,"held":0}', '{"available":47,"pending":0,"held":5}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-93fb-72da-9b4d-132962a2248c', 10),
	(16, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'release', '{"available":47,"pending":0,"held":5}', '{"available":52,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-9410-7ada-9986-558056ff8505', 11),
	(17, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":8,"pending":0,"held":0}', NULL, '01a294df-9414-76cf-83e7-1fdaf0bff7be', '01a294df-9414-7bbc-a467-d33e76a95c2d', 1),
	(18, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'transfer', '{"available":52,"pending":0,"held":0}', '{"available":45,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-942e-7637-8ca0-aa91bae5af46', 12),
	(19, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'transfer', '{"available":8,"pending":0,"held":0}', '{"available":15,"pending":0,"held":0}', NULL, '01a294df-9414-76cf-83e7-1fdaf0bff7be', '01a294df-942f-7bbd-92aa-5d89d2bc4f93', 2),
	(20, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":6,"pending":0,"held":0}', NULL, '01a294df-9437-7c85-995a-697ef4f3d980', '01a294df-9437-7746-afb9-95d9ec987704', 1),
	(21, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":2,"pending":0,"held":0}', NULL, '01a294df-943a-7846-a8bb-f92814b86129', '01a294df-943a-739d-aedb-f8babca2a15e', 1),
	(22, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'transfer', '{"available":2,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294df-943a-7846-a8bb-f92814b86129', '01a294df-943f-77f0-8545-2b4293838177', 2),
	(23, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'transfer', '{"available":6,"pending":0,"held":0}', '{"available":8,"pending":0,"held":0}', NULL, '01a294df-9437-7c85-995a-697ef4f3d980', '01a294df-943f-7ff0-937e-708e247786d5', 2),
	(24, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'redeem', '{"available":8,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294df-9437-7c85-995a-697ef4f3d980', '01a294df-9445-7c69-bfcc-b06f61a0dfbf', 3),
	(25, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'refund', '{"available":0,"pending":0,"held":0}', '{"available":-4,"pending":0,"held":0}', NULL, '01a294df-9437-7c85-995a-697ef4f3d980', '01a294df-9454-7a94-b558-d9e4f52f429b', 4),
	(26, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'program.update', '{"version":1,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":null,"earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1","maximumPoints":null},"pendingDays":0,"expiry":{"kind":"rolling","days":30},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1.5"}]}}', '{"version":2,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-01-10T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":1,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1"}]}}', '2', NULL, NULL, NULL),
	(27, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'refund', '{"available":-4,"pending":0,"held":0}', '{"available":-4,"pending":0,"held":0}', NULL, '01a294df-9437-7c85-995a-697ef4f3d980', '01a294df-9473-79ed-b7a4-08c73d85bc95', 5),
	(28, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'earn', '{"available":-4,"pending":0,"held":0}', '{"available":-4,"pending":10,"held":0}', NULL, '01a294df-9437-7c85-995a-697ef4f3d980', '01a294df-9477-777f-9d17-e9765e697bd5', 6),
	(29, '2025-01-10 12:00:00+00', 'key:f33e7511dea48f6f', 'hold', '{"available":45,"pending":0,"held":0}', '{"available":41,"pending":0,"held":4}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-9482-7b01-851b-950f8dd22810', 13),
	(30, '2025-03-01 00:00:00+00', 'system', 'lapse', '{"available":41,"pending":0,"held":4}', '{"available":45,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-9491-7baf-9c00-85d6e48f7f64', 14),
	(31, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":45,"pending":0,"held":0}', '{"available":3,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-9492-7ba9-8ecc-fe66c9fc4449', 15),
	(32, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":3,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-9492-7ea1-b05e-f0d6e11051c8', 16),
	(33, '2025-03-01 00:00:00+00', 'key:f33e7511dea48f6f', 'refund', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-9499-71ee-af19-040051d9e363', 17),
	(34, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":15,"pending":0,"held":0}', '{"available":7,"pending":0,"held":0}', NULL, '01a294df-9414-76cf-83e7-1fdaf0bff7be', '01a294df-94a8-7ac0-9d7e-100cb7bbaf91', 3),
	(35, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":7,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294df-9414-76cf-83e7-1fdaf0bff7be', '01a294df-94a8-7b80-8a9b-9f3430158e3d', 4),
	(36, '2025-03-01 00:00:00+00', 'key:f33e7511dea48f6f', 'merge', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294df-9414-76cf-83e7-1fdaf0bff7be', '01a294df-94ab-71a9-911b-7489f1dee3d0', 5),
	(37, '2025-03-01 00:00:00+00', 'key:f33e7511dea48f6f', 'merge', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294df-928e-7450-98b0-0a79c82f5294', '01a294df-94ab-7024-827c-79fdaa84be14', 18),
	(38, '2025-03-01 00:00:00+00', 'key:f33e7511dea48f6f', 'erase', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294df-943a-7846-a8bb-f92814b86129', '01a294df-94bc-7428-8b4a-99681108c632', 3),
	(39, '2025-03-01 00:00:00+00', 'system', 'repay', '{"available":-4,"pending":10,"held":0}', '{"available":6,"pending":0,"held":0}', NULL, '01a294df-9437-7c85-995a-697ef4f3d980', '01a294df-94eb-76cc-92d9-e13ca5308a19', 7),
	(40, '2025-03-01 00:00:00+00', 'key:f33e7511dea48f6f', 'webhook.create', NULL, '{"id":"crm","url":"https://crm.example","types":[],"enabled":true}', 'crm', NULL, NULL, NULL),
	(41, '2025-03-01 00:00:00+00', 'key:f33e7511dea48f6f', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":41,"pending":0,"held":0}', NULL, '01a294df-9672-79ee-adb8-b164682fe07e', '01a294df-9672-7890-880c-d371f74ab251', 1),
	(42, '2025-03-01 00:00:00+00', 'key:f33e7511dea48f6f', 'earn', '{"available":41,"pending":0,"held":0}', '{"available":102,"pending":0,"held":0}', NULL, '01a294df-9672-79ee-adb8-b164682fe07e', '01a294df-968d-7910-9db0-f7c8e818b2ff', 2),
	(43, '2025-03-01 00:00:00+00', 'key:f33e7511dea48f6f', 'refund', '{"available":102,"pending":0,"held":0}', '{"available":96,"pending":0,"held":0}', NULL, '01a294df-9672-79ee-adb8-b164682fe07e', '01a294df-9692-7d35-b74b-c1965e5f2f65', 3),
	(44, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":96,"pending":0,"held":0}', '{"available":61,"pending":0,"held":0}', NULL, '01a294df-9672-79ee-adb8-b164682fe07e', '01a294df-9692-7f5f-a607-be662d5b0229', 4),
	(45, '2025-03-01 00:00:00+00', 'key:f33e7511dea48f6f', 'program.update', '{"version":2,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-01-10T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":1,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1"}]}}', '{"version":3,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-03-01T00:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"inactivity","months":6},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '3', NULL, NULL, NULL),
	(46, '2025-03-01 00:00:00+00', 'key:f33e7511dea48f6f', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":90,"pending":0,"held":0}', NULL, '01a294df-96d2-74da-aa85-e2b8a76d0d58', '01a294df-96d7-78b0-adc0-7b4f5bdc7813', 1),
	(47, '2025-03-01 00:00:00+00', 'key:f33e7511dea48f6f', 'hold', '{"available":90,"pending":0,"held":0}', '{"available":85,"pending":0,"held":5}', NULL, '01a294df-96d2-74da-aa85-e2b8a76d0d58', '01a294df-9715-7e18-863f-e4e09c6e0232', 2);
INSERT INTO tenant_t0f607e233a53.deliveries VALUES
	('crm', 35, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 36, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 37, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 38, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 39, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 40, 'pending', 0, '2025-03-01 00:00:00+00', '[]');
INSERT INTO tenant_t0f607e233a53.events VALUES
	(1, '01a294df-9298-7b0b-bb22-0509fdc7d091', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(2, '01a294df-92d4-7de2-8da1-4f9c9024fac9', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.tier.changed', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', NULL, '{"from":null,"to":"Jade"}'),
	(3, '01a294df-9308-7500-bc04-2b589fa876a4', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(4, '01a294df-9321-7f64-baf3-4d754253980e', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(5, '01a294df-936a-7f36-ad1e-919b964a108f', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.redeem', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 4, NULL),
	(6, '01a294df-93ae-7e1b-b8b0-7c1fe13401f2', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.reverse', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 5, NULL),
	(7, '01a294df-93c1-7cae-bc36-b8e22fe6102f', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.adjust', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 6, NULL),
	(8, '01a294df-93cc-7670-99f7-575193abca31', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.adjust', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 7, NULL),
	(9, '01a294df-93d9-7d56-9268-f8d7fcd7913e', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.hold', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 8, NULL),
	(10, '01a294df-93f4-7668-bc16-aa94a5938ddb', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.capture', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 9, NULL),
	(11, '01a294df-93fb-72da-9b4d-132962a2248c', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.hold', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 10, NULL),
	(12, '01a294df-9410-7ada-9986-558056ff8505', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.release', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 11, NULL),
	(13, '01a294df-9414-7bbc-a467-d33e76a95c2d', '01a294df-9414-76cf-83e7-1fdaf0bff7be', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(14, '01a294df-942e-7637-8ca0-aa91bae5af46', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.transfer', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 12, NULL),
	(15, '01a294df-942f-7bbd-92aa-5d89d2bc4f93', '01a294df-9414-76cf-83e7-1fdaf0bff7be', 'loyalty.entry.transfer', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(16, '01a294df-9437-7746-afb9-95d9ec987704', '01a294df-9437-7c85-995a-697ef4f3d980', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(17, '01a294df-943a-739d-aedb-f8babca2a15e', '01a294df-943a-7846-a8bb-f92814b86129', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(18, '01a294df-943f-77f0-8545-2b4293838177', '01a294df-943a-7846-a8bb-f92814b86129', 'loyalty.entry.transfer', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(19, '01a294df-943f-7ff0-937e-708e247786d5', '01a294df-9437-7c85-995a-697ef4f3d980', 'loyalty.entry.transfer', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(20, '01a294df-9445-7c69-bfcc-b06f61a0dfbf', '01a294df-9437-7c85-995a-697ef4f3d980', 'loyalty.entry.redeem', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(21, '01a294df-9454-7a94-b558-d9e4f52f429b', '01a294df-9437-7c85-995a-697ef4f3d980', 'loyalty.entry.refund', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 4, NULL),
	(22, '01a294df-9473-79ed-b7a4-08c73d85bc95', '01a294df-9437-7c85-995a-697ef4f3d980', 'loyalty.entry.refund', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 5, NULL),
	(23, '01a294df-9477-777f-9d17-e9765e697bd5', '01a294df-9437-7c85-995a-697ef4f3d980', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 6, NULL),
	(24, '01a294df-9482-7b01-851b-950f8dd22810', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.hold', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 13, NULL),
	(25, '01a294df-9491-7baf-9c00-85d6e48f7f64', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.lapse', '2025-01-10 12:15:00+00', '2025-03-01 00:00:00+00', 14, NULL),
	(26, '01a294df-9492-7ba9-8ecc-fe66c9fc4449', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.expire', '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', 15, NULL),
	(27, '01a294df-9492-7ea1-b05e-f0d6e11051c8', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.expire', '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', 16, NULL),
	(28, '01a294df-9499-71ee-af19-040051d9e363', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.refund', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 17, NULL),
	(29, '01a294df-94a8-7ac0-9d7e-100cb7bbaf91', '01a294df-9414-76cf-83e7-1fdaf0bff7be', 'loyalty.entry.expire', '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(30, '01a294df-94a8-7b80-8a9b-9f3430158e3d', '01a294df-9414-76cf-83e7-1fdaf0bff7be', 'loyalty.entry.expire', '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', 4, NULL),
	(31, '01a294df-94ab-71a9-911b-7489f1dee3d0', '01a294df-9414-76cf-83e7-1fdaf0bff7be', 'loyalty.entry.merge', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 5, NULL),
	(32, '01a294df-94ab-7024-827c-79fdaa84be14', '01a294df-928e-7450-98b0-0a79c82f5294', 'loyalty.entry.merge', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 18, NULL),
	(33, '01a294df-94bc-7428-8b4a-99681108c632', '01a294df-943a-7846-a8bb-f92814b86129', 'loyalty.entry.erase', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(34, '01a294df-94eb-76cc-92d9-e13ca5308a19', '01a294df-9437-7c85-995a-697ef4f3d980', 'loyalty.entry.repay', '2025-01-11 12:00:00+00', '2025-03-01 00:00:00+00', 7, NULL),
	(35, '01a294df-9672-7890-880c-d371f74ab251', '01a294df-9672-79ee-adb8-b164682fe07e', 'loyalty.entry.earn', '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(36, '01a294df-9673-73af-b255-f7cdf0d0c6e9', '01a294df-9672-79ee-adb8-b164682fe07e', 'loyalty.tier.changed', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', NULL, '{"from":null,"to":"Jade"}'),
	(37, '01a294df-968d-7910-9db0-f7c8e818b2ff', '01a294df-9672-79ee-adb8-b164682fe07e', 'loyalty.entry.earn', '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(38, '01a294df-9692-7d35-b74b-c1965e5f2f65', '01a294df-9672-79ee-adb8-b164682fe07e', 'loyalty.entry.refund', '2025-01-05 23:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(39, '01a294df-9692-7f5f-a607-be662d5b0229', '01a294df-9672-79ee-adb8-b164682fe07e', 'loyalty.entry.expire', '2025-02-04 23:00:00+00', '2025-03-01 00:00:00+00', 4, NULL),
	(40, '01a294df-96d7-78b0-adc0-7b4f5bdc7813', '01a294df-96d2-74da-aa85-e2b8a76d0d58', 'loyalty.entry.earn', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 1, NULL);
INSERT INTO tenant_t0f607e233a53.expiry_totals VALUES
	('01a294df-9672-79ee-adb8-b164682fe07e', '2030-01-01 23:00:00+00', 61, false),
	('01a294df-96d2-74da-aa85-e2b8a76d0d58', '2025-09-01 22:00:00+00', 85, false);
INSERT INTO tenant_t0f607e233a53.feed VALUES
	(1, 40, 0);
INSERT INTO tenant_t0f607e233a53.inbox VALUES
	('\xfde50caeb908551ae651d7074f7274379969bfee77816c7da8bbed32be2d7159', '2025-03-01 00:00:00+00');
INSERT INTO tenant_t0f607e233a53.keys OVERRIDING SYSTEM VALUE VALUES
	('f33e7511dea48f6f', 'first key', '["admin"]', '\x8f736e68545b3eed407c65d2cb12c9fdf087e404f5c7ec3ca36336b00f03ec36', '2026-12-20 19:13:29.229093+00', NULL, 1);
INSERT INTO tenant_t0f607e233a53.ledger VALUES
	('01a294df-928e-7450-98b0-0a79c82f5294', 1, '01a294df-9298-7b0b-bb22-0509fdc7d091', 'earn', 20, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'welcome', '\x73dceac961e8d2a780de0fdadcf691ec', NULL, '{"programVersion":1,"ownExpiry":"2025-01-20T08:30:00Z","lots":[{"lot":"01a294df-9298-7b0b-bb22-0509fdc7d091","points":20,"reference":"welcome","expiresAt":"2025-01-20T08:30:00Z"}],"tierCredit":[{"month":202501,"points":20}]}', '\x306eba5aadc48dadc11abe930a1560dd574a47cb1ee6172b873738b760f79c83', 20, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 2, '01a294df-9308-7500-bc04-2b589fa876a4', 'earn', 66, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'atlas', '\xb08deffccf491e71a0fa9e1f313d860a', NULL, '{"programVersion":1,"amount":"10.30","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"tier":{"name":"Jade","threshold":20,"multiplier":"1.5"},"promotions":[{"id":"books","multiplier":"2","bonus":5}]},"earning":{"basePoints":20.6,"promotionMultiplier":"2","bonus":5,"points":66},"lots":[{"lot":"01a294df-9308-7500-bc04-2b589fa876a4","points":66,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"tierCredit":[{"month":202501,"points":66}]}', '\x1caa57a7d6701e5f821624294e6bb2559bf70dd63cf69ab5df7b4a202a0a3efc', 86, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 3, '01a294df-9321-7f64-baf3-4d754253980e', 'earn', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'gum', '\x2dca00c0742d799c5c24a33f04e951b5', NULL, '{"programVersion":1,"amount":"0.5","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"tier":{"name":"Jade","threshold":20,"multiplier":"1.5"}},"earning":{"basePoints":0,"bonus":0,"points":0},"tierCredit":[{"month":202501,"points":0}]}', '\x61704bffd6ffa6da804a937fcdae66161df05ef74dcf5fcbdff64992e647fc61', 86, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 4, '01a294df-936a-7f36-ad1e-919b964a108f', 'redeem', -30, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'prize', '\xe6e84a6158769413cfb73d1282cefef9', NULL, '{"reward":"kite","lots":[{"lot":"01a294df-9298-7b0b-bb22-0509fdc7d091","points":-20,"reference":"welcome","expiresAt":"2025-01-20T08:30:00Z"},{"lot":"01a294df-9308-7500-bc04-2b589fa876a4","points":-10,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x9f66525e7933fa4d4958f463e633c66a90ea5251c699f4225f6f9c1199a8bf56', 56, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 5, '01a294df-93ae-7e1b-b8b0-7c1fe13401f2', 'reverse', 1, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'dent', '\xa74899813e3daa5ba2118ee06bbf0b1f', '01a294df-936a-7f36-ad1e-919b964a108f', '{"follows":"prize","lots":[{"lot":"01a294df-9308-7500-bc04-2b589fa876a4","points":1,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\xc05dbbc08009bcda69279af4a90b8f4f56f05e04f554df19e2f98b7d7c66018c', 57, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 6, '01a294df-93c1-7cae-bc36-b8e22fe6102f', 'adjust', 3, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'sorry', '\xeb2e8ad339322b440fdda65481b7500b', NULL, '{"programVersion":1,"lots":[{"lot":"01a294df-93c1-7cae-bc36-b8e22fe6102f","points":3,"reference":"sorry","expiresAt":"2025-02-09T23:00:00Z"}]}', '\xf5b17433d0302e1a3c12e91e8d651afac78fafca8df9e9b875444d2a251f10f6', 60, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 7, '01a294df-93cc-7670-99f7-575193abca31', 'adjust', -2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'oops', '\x1cb6046dbb6c7ab77cc834a33e9a016e', NULL, '{"lots":[{"lot":"01a294df-9308-7500-bc04-2b589fa876a4","points":-2,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x769003e94353c0812807a198c0c2984345133f6b0783330253ff19e6aeace5f3', 58, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 8, '01a294df-93d9-7d56-9268-f8d7fcd7913e', 'hold', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'cart', '\x3a98ffc4c7226fa9021fe40549508505', NULL, '{"holdExpiresAt":"2025-01-10T12:15:00Z","lots":[{"lot":"01a294df-9308-7500-bc04-2b589fa876a4","points":-9,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":9}', '\x09c792d107f463826ad2c06c86f1256ce486aaee1ae8f958fbb3290fcea7adad', 49, 9, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 9, '01a294df-93f4-7668-bc16-aa94a5938ddb', 'capture', -6, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'paid', '\x69f0d9b31adf4038ad9e008fa435f4d7', '01a294df-93d9-7d56-9268-f8d7fcd7913e', '{"follows":"cart","lots":[{"lot":"01a294df-9308-7500-bc04-2b589fa876a4","points":3,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"captured":[{"lot":"01a294df-9308-7500-bc04-2b589fa876a4","points":-6,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":-9}', '\xc98bf6fe3de35b0e107e7497e2addb37fd976fa805bd65d94594f15e3feb68aa', 52, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 10, '01a294df-93fb-72da-9b4d-132962a2248c', 'hold', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'basket', '\xff19033e52ee1736b8c17e5579b0ef34', NULL, '{"holdExpiresAt":"2025-01-10T12:15:00Z","lots":[{"lot":"01a294df-9308-7500-bc04-2b589fa876a4","points":-5,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":5}', '\x888a8fa3fc869b70833e4f5e2c180e4d61cf1e352f42a849a39b8ed814e2c605', 47, 5, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 11, '01a294df-9410-7ada-9986-558056ff8505', 'release', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'left', '\x13ac248dac56cc47f6005358ad098b98', '01a294df-93fb-72da-9b4d-132962a2248c', '{"follows":"basket","lots":[{"lot":"01a294df-9308-7500-bc04-2b589fa876a4","points":5,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":-5}', '\x9e4a3cb39d11c946b2b920faa4e20350adf648ea7623e1ce4b17724d39897eca', 52, 0, 0),
	('01a294df-9414-76cf-83e7-1fdaf0bff7be', 1, '01a294df-9414-7bbc-a467-d33e76a95c2d', 'earn', 8, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'pen', '\x9ee3cbbef8aa0818cf776243fb0f9b23', NULL, '{"programVersion":1,"amount":"4","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"earning":{"basePoints":8,"bonus":0,"points":8},"lots":[{"lot":"01a294df-9414-7bbc-a467-d33e76a95c2d","points":8,"reference":"pen","expiresAt":"2025-02-09T23:00:00Z"}],"tierCredit":[{"month":202501,"points":8}]}', '\x68f3f6dc0f273aa9d8ea5193ac7f4ff59445f364206be3b7657ee8e39f8630b3', 8, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 12, '01a294df-942e-7637-8ca0-aa91bae5af46', 'transfer', -7, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'gift', '\xcdc916d5ab35d4ff4281c91a3de08b8c', NULL, '{"otherAccount":"01a294df-9414-76cf-83e7-1fdaf0bff7be","lots":[{"lot":"01a294df-9308-7500-bc04-2b589fa876a4","points":-7,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x71633491c697611216eb0ea236229507dd511ba605869130cc0dde649ed9fcf1', 45, 0, 0),
	('01a294df-9414-76cf-83e7-1fdaf0bff7be', 2, '01a294df-942f-7bbd-92aa-5d89d2bc4f93', 'transfer', 7, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'gift', NULL, '01a294df-942e-7637-8ca0-aa91bae5af46', '{"otherAccount":"01a294df-928e-7450-98b0-0a79c82f5294","lots":[{"lot":"01a294df-9431-7c9e-8756-9f6cb80ef8d8","points":7,"reference":"gift","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x8bd710297c8367b0f9061647443fe868612b5b155af09fcae80ff67ed03f5d83', 15, 0, 0),
	('01a294df-9437-7c85-995a-697ef4f3d980', 1, '01a294df-9437-7746-afb9-95d9ec987704', 'earn', 6, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'cap', '\xb13a0ab964ebfeee6e7711e7f549c021', NULL, '{"programVersion":1,"amount":"3","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"earning":{"basePoints":6,"bonus":0,"points":6},"lots":[{"lot":"01a294df-9437-7746-afb9-95d9ec987704","points":6,"reference":"cap","expiresAt":"2025-02-09T23:00:00Z"}],"tierCredit":[{"month":202501,"points":6}]}', '\x15b92fa90101058146026427632670da1e294f3e4723d28fedb443fee54d415f', 6, 0, 0),
	('01a294df-943a-7846-a8bb-f92814b86129', 1, '01a294df-943a-739d-aedb-f8babca2a15e', 'earn', 2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'brief', '\x3fd3e39961b768f0ee085caaf98e4a29', NULL, '{"programVersion":1,"lots":[{"lot":"01a294df-943a-739d-aedb-f8babca2a15e","points":2,"reference":"brief","expiresAt":"2025-02-09T23:00:00Z"}],"tierCredit":[{"month":202501,"points":2}]}', '\x9a7d857b118597845f4056ee26f701b4da600c4838d85b5a3338b280373fe2ff', 2, 0, 0),
	('01a294df-943a-7846-a8bb-f92814b86129', 2, '01a294df-943f-77f0-8545-2b4293838177', 'transfer', -2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'parting', '\x1ed23864965cb1a6f4e5737ed84793d2', NULL, '{"otherAccount":"01a294df-9437-7c85-995a-697ef4f3d980","lots":[{"lot":"01a294df-943a-739d-aedb-f8babca2a15e","points":-2,"reference":"brief","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x80147d7233f051ee19ab0e7ea126d51f1e3226dc0e7e47a63349917c07d854fd', 0, 0, 0),
	('01a294df-9437-7c85-995a-697ef4f3d980', 2, '01a294df-943f-7ff0-937e-708e247786d5', 'transfer', 2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'parting', NULL, '01a294df-943f-77f0-8545-2b4293838177', '{"otherAccount":"01a294df-943a-7846-a8bb-f92814b86129","lots":[{"lot":"01a294df-943f-7c9a-9e95-b9a9f0072cdb","points":2,"reference":"parting","expiresAt":"2025-02-09T23:00:00Z"}]}', '\xee1c606bdd1407b45ae3d686e8fc1ad981f1f0c4e6e21cbd0fe4f8bdd7aa66a3', 8, 0, 0),
	('01a294df-9437-7c85-995a-697ef4f3d980', 3, '01a294df-9445-7c69-bfcc-b06f61a0dfbf', 'redeem', -8, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'voucher', '\x0bc61f3a42b9f4b0a9a2c8010bf9a0c3', NULL, '{"lots":[{"lot":"01a294df-9437-7746-afb9-95d9ec987704","points":-6,"reference":"cap","expiresAt":"2025-02-09T23:00:00Z"},{"lot":"01a294df-943f-7c9a-9e95-b9a9f0072cdb","points":-2,"reference":"parting","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x35f6f93f1b96730190e19a38f35e8e860274946b0b3f52b830836df69c9b5adf', 0, 0, 0),
	('01a294df-9437-7c85-995a-697ef4f3d980', 4, '01a294df-9454-7a94-b558-d9e4f52f429b', 'refund', -4, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'unknown', '\x3bf7b3e2ea65e9df9c9981dc6b0bff5d', NULL, '{"programVersion":1,"amount":"2","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"refund":{"owed":4,"alreadyExpired":0,"forgiven":0},"debt":4,"tierCredit":[{"month":202501,"points":-4}]}', '\xc6987d78d4e1afc9e72cd60ca6fff0988204b8dc2820015f317cabd0125d3539', -4, 0, 0),
	('01a294df-9437-7c85-995a-697ef4f3d980', 5, '01a294df-9473-79ed-b7a4-08c73d85bc95', 'refund', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'torn', '\xa419a99565e44f9f3da6a24c9085c67a', '01a294df-9437-7746-afb9-95d9ec987704', '{"programVersion":1,"amount":"3","currency":"EUR","refund":{"amountLeft":"0","owed":6,"alreadyExpired":0,"forgiven":6},"follows":"cap","tierCredit":[{"month":202501,"points":-6}]}', '\x441693ffc677a8d0ded4e7ef2b92d5de018374ba959fc2b8472be83b60712796', -4, 0, 0),
	('01a294df-9437-7c85-995a-697ef4f3d980', 6, '01a294df-9477-777f-9d17-e9765e697bd5', 'earn', 10, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'slow', '\xb2b9b9eb1f93d3014878cdebdfc33f1a', NULL, '{"programVersion":2,"lots":[{"lot":"01a294df-9477-777f-9d17-e9765e697bd5","points":10,"reference":"slow","availableAt":"2025-01-11T12:00:00Z"}],"tierCredit":[{"month":202501,"points":10}]}', '\xd2604b34a9ad0c81381dd452348e89eb755715f5b8997b5ca16bc8630aac49fc', -4, 0, 10),
	('01a294df-928e-7450-98b0-0a79c82f5294', 13, '01a294df-9482-7b01-851b-950f8dd22810', 'hold', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'forgotten', '\x74e9bc1b7583e47cb9584574bfa0e8b4', NULL, '{"holdExpiresAt":"2025-01-10T12:15:00Z","lots":[{"lot":"01a294df-9308-7500-bc04-2b589fa876a4","points":-4,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":4}', '\xf737a4a2a194f39d5f686109c19e3d363d36296f431cb56e022384b746ea0e8c', 41, 4, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 14, '01a294df-9491-7baf-9c00-85d6e48f7f64', 'lapse', 0, '2025-01-10 12:15:00+00', '2025-03-01 00:00:00+00', NULL, NULL, '01a294df-9482-7b01-851b-950f8dd22810', '{"follows":"forgotten","lots":[{"lot":"01a294df-9308-7500-bc04-2b589fa876a4","points":4,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":-4}', '\xbe5bd569aa0cc0c388a807df21458f7c3f3cf9a2b38fcd809f41eef2e3303bc2', 45, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 15, '01a294df-9492-7ba9-8ecc-fe66c9fc4449', 'expire', -42, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294df-9308-7500-bc04-2b589fa876a4","points":-42,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x6d5b325ecac5930e3aeb3082a81fd1798c33c7bb1327c1c0e61dc8b97694b6b3', 3, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 16, '01a294df-9492-7ea1-b05e-f0d6e11051c8', 'expire', -3, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294df-93c1-7cae-bc36-b8e22fe6102f","points":-3,"reference":"sorry","expiresAt":"2025-02-09T23:00:00Z"}]}', '\xcf4f8feceda66439f6137733ffbe0a7ca72e506993377358934f1503fc22221a', 0, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 17, '01a294df-9499-71ee-af19-040051d9e363', 'refund', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'late', '\x636de462c7f6e4c3d1294bc51b5f5278', '01a294df-9308-7500-bc04-2b589fa876a4', '{"programVersion":1,"amount":"10.30","currency":"EUR","refund":{"amountLeft":"0.00","owed":66,"alreadyExpired":42,"forgiven":24},"follows":"atlas","tierCredit":[{"month":202501,"points":-66}]}', '\x416ad826e4c0e301f06784b7858045a7c3bd9ded780e9fb71860624a84e566d1', 0, 0, 0),
	('01a294df-9414-76cf-83e7-1fdaf0bff7be', 3, '01a294df-94a8-7ac0-9d7e-100cb7bbaf91', 'expire', -8, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294df-9414-7bbc-a467-d33e76a95c2d","points":-8,"reference":"pen","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x9aa4ac711bbe74a72524959e0ecd1ac1eb13ba7d518d2a7fc980e93bd258c14a', 7, 0, 0),
	('01a294df-9414-76cf-83e7-1fdaf0bff7be', 4, '01a294df-94a8-7b80-8a9b-9f3430158e3d', 'expire', -7, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294df-9431-7c9e-8756-9f6cb80ef8d8","points":-7,"reference":"gift","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x955bcf590686392b98462c53bfeeb4bed69aaf42c76d1da7e2479650946b9613', 0, 0, 0),
	('01a294df-9414-76cf-83e7-1fdaf0bff7be', 5, '01a294df-94ab-71a9-911b-7489f1dee3d0', 'merge', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'same', NULL, '01a294df-94ab-7024-827c-79fdaa84be14', '{"otherAccount":"01a294df-928e-7450-98b0-0a79c82f5294","lots":[],"tierCredit":[{"month":202501,"points":-8}]}', '\x0cb464a867d4feda1223e13aa9a7186a65653932773b4ebb96f0849e7ed2de38', 0, 0, 0),
	('01a294df-928e-7450-98b0-0a79c82f5294', 18, '01a294df-94ab-7024-827c-79fdaa84be14', 'merge', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'same', '\x45faec9999b6ef9004e3c3a55b77ed01', NULL, '{"otherAccount":"01a294df-9414-76cf-83e7-1fdaf0bff7be","otherActivityAt":"2025-01-10T12:00:00Z","lots":[],"tierCredit":[{"month":202501,"points":8}]}', '\xf65ad7ee10eab862fb1e60ac819481e1f0d8568d04a76874dc6e09054c0884c5', 0, 0, 0),
	('01a294df-943a-7846-a8bb-f92814b86129', 3, '01a294df-94bc-7428-8b4a-99681108c632', 'erase', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[],"tierCredit":[{"month":202501,"points":-2}]}', '\x0e1df88d740a831e2c587a78ca05ee057753eb0a2cd7680e84c9a420478dd3fd', 0, 0, 0),
	('01a294df-9437-7c85-995a-697ef4f3d980', 7, '01a294df-94eb-76cc-92d9-e13ca5308a19', 'repay', 0, '2025-01-11 12:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"repaid":[{"lot":"01a294df-9477-777f-9d17-e9765e697bd5","points":-4,"reference":"slow","availableAt":"2025-01-11T12:00:00Z"}],"debt":-4}', '\x0480c4bbed48edda33bc89a6ce0625a4e6e291d9b2e1da2d2c65d7f4c211f560', 6, 0, 0),
	('01a294df-9672-79ee-adb8-b164682fe07e', 1, '01a294df-9672-7890-880c-d371f74ab251', 'earn', 41, '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 'import-bbdd6dd1444e129608d8d485c8798e57-1', '\xf4644748557700044cff6d27b4cad635', NULL, '{"programVersion":1,"amount":"20.50","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"earning":{"basePoints":41,"bonus":0,"points":41},"imported":true,"lots":[{"lot":"01a294df-9672-7890-880c-d371f74ab251","points":41,"reference":"import-bbdd6dd1444e129608d8d485c8798e57-1","expiresAt":"2025-02-04T23:00:00Z"}],"tierCredit":[{"month":202501,"points":41}]}', '\xb2318a74d72edb10e85bac9993b1899601a1b57a569ea499809bd579cb95771a', 41, 0, 0),
	('01a294df-9672-79ee-adb8-b164682fe07e', 2, '01a294df-968d-7910-9db0-f7c8e818b2ff', 'earn', 61, '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 'import-bbdd6dd1444e129608d8d485c8798e57-2', '\x7f764a2624e1984a513c61395a283b96', NULL, '{"programVersion":1,"amount":"20.50","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"tier":{"name":"Jade","threshold":20,"multiplier":"1.5"}},"earning":{"basePoints":41,"bonus":0,"points":61},"ownExpiry":"2030-01-01T23:00:00Z","imported":true,"lots":[{"lot":"01a294df-968d-7910-9db0-f7c8e818b2ff","points":61,"reference":"import-bbdd6dd1444e129608d8d485c8798e57-2","expiresAt":"2030-01-01T23:00:00Z"}],"tierCredit":[{"month":202501,"points":61}]}', '\xb306965859bbc205fe7db4e093dff95266d51b26651327376f2f8a5fa4f96a39', 102, 0, 0),
	('01a294df-9672-79ee-adb8-b164682fe07e', 3, '01a294df-9692-7d35-b74b-c1965e5f2f65', 'refund', -6, '2025-01-05 23:00:00+00', '2025-03-01 00:00:00+00', 'import-fad01f85e2383a85a790709801c857c1-1', '\x1d85858506310169e68717aecbb80d82', NULL, '{"programVersion":1,"amount":"3","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"imported":true,"refund":{"owed":6,"alreadyExpired":0,"forgiven":0},"lots":[{"lot":"01a294df-9672-7890-880c-d371f74ab251","points":-6,"reference":"import-bbdd6dd1444e129608d8d485c8798e57-1","expiresAt":"2025-02-04T23:00:00Z"}],"tierCredit":[{"month":202501,"points":-6}]}', '\x1deb8c568d4b3ff79fcd12390fc08c2c9c70dfe75743858a4056160c06f6cacc', 96, 0, 0),
	('01a294df-9672-79ee-adb8-b164682fe07e', 4, '01a294df-9692-7f5f-a607-be662d5b0229', 'expire', -35, '2025-02-04 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294df-9672-7890-880c-d371f74ab251","points":-35,"reference":"import-bbdd6dd1444e129608d8d485c8798e57-1","expiresAt":"2025-02-04T23:00:00Z"}]}', '\x1e26439f6f1990dd2745676c68625da7f15fa1dfb29f8b0482d99537d11821a3', 61, 0, 0),
	('01a294df-96d2-74da-aa85-e2b8a76d0d58', 1, '01a294df-96d7-78b0-adc0-7b4f5bdc7813', 'earn', 90, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'sent', '\x3c60756c968ad06163b1ea263c69d862', NULL, '{"programVersion":3,"amount":"90","currency":"EUR","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":90,"bonus":0,"points":90},"lots":[{"lot":"01a294df-96d7-78b0-adc0-7b4f5bdc7813","points":90,"reference":"sent","expiresAt":"2025-09-01T22:00:00Z","inactivity":"P6M Europe/Paris"}],"tierCredit":[{"month":202503,"points":90}]}', '\x0c345b124e51dc85319a702e732feec08cf6710f587900fe97992feb3bb8bb11', 90, 0, 0),
	('01a294df-96d2-74da-aa85-e2b8a76d0d58', 2, '01a294df-9715-7e18-863f-e4e09c6e0232', 'hold', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'open', '\x838d5b7f3cee4773189c71701f5b106f', NULL, '{"holdExpiresAt":"2025-03-01T00:15:00Z","lots":[{"lot":"01a294df-96d7-78b0-adc0-7b4f5bdc7813","points":-5,"reference":"sent","expiresAt":"2025-09-01T22:00:00Z","inactivity":"P6M Europe/Paris"}],"held":5}', '\x189d3b5c8931ac6dc1ce0e6e2dfa9e43f124fa32d205ffdda318770fb9f7576f', 85, 5, 0);
INSERT INTO tenant_t0f607e233a53.lots VALUES
	('01a294df-9298-7b0b-bb22-0509fdc7d091', '01a294df-928e-7450-98b0-0a79c82f5294', 1, 'welcome', '2025-01-10 12:00:00+00', NULL, '2025-01-20 08:30:00+00', '', 20, 0, 0, 'empty'),
	('01a294df-943a-739d-aedb-f8babca2a15e', '01a294df-943a-7846-a8bb-f92814b86129', 1, 'brief', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 2, 0, 0, 'empty'),
	('01a294df-9437-7746-afb9-95d9ec987704', '01a294df-9437-7c85-995a-697ef4f3d980', 1, 'cap', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 6, 0, 0, 'empty'),
	('01a294df-943f-7c9a-9e95-b9a9f0072cdb', '01a294df-9437-7c85-995a-697ef4f3d980', 2, 'parting', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 2, 0, 0, 'empty'),
	('01a294df-9308-7500-bc04-2b589fa876a4', '01a294df-928e-7450-98b0-0a79c82f5294', 2, 'atlas', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 66, 0, 0, 'empty'),
	('01a294df-93c1-7cae-bc36-b8e22fe6102f', '01a294df-928e-7450-98b0-0a79c82f5294', 6, 'sorry', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 3, 0, 3, 'empty'),
	('01a294df-9414-7bbc-a467-d33e76a95c2d', '01a294df-9414-76cf-83e7-1fdaf0bff7be', 1, 'pen', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 8, 0, 8, 'empty'),
	('01a294df-9431-7c9e-8756-9f6cb80ef8d8', '01a294df-9414-76cf-83e7-1fdaf0bff7be', 2, 'gift', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 7, 0, 7, 'empty'),
	('01a294df-9477-777f-9d17-e9765e697bd5', '01a294df-9437-7c85-995a-697ef4f3d980', 6, 'slow', '2025-01-10 12:00:00+00', '2025-01-11 12:00:00+00', NULL, '', 10, 6, 0, 'available'),
	('01a294df-9672-7890-880c-d371f74ab251', '01a294df-9672-79ee-adb8-b164682fe07e', 1, 'import-bbdd6dd1444e129608d8d485c8798e57-1', '2025-01-04 23:00:00+00', NULL, '2025-02-04 23:00:00+00', '', 41, 0, 35, 'empty'),
	('01a294df-968d-7910-9db0-f7c8e818b2ff', '01a294df-9672-79ee-adb8-b164682fe07e', 2, 'import-bbdd6dd1444e129608d8d485c8798e57-2', '2025-01-04 23:00:00+00', NULL, '2030-01-01 23:00:00+00', '', 61, 61, 0, 'available'),
	('01a294df-96d7-78b0-adc0-7b4f5bdc7813', '01a294df-96d2-74da-aa85-e2b8a76d0d58', 1, 'sent', '2025-03-01 00:00:00+00', NULL, NULL, 'P6M Europe/Paris', 90, 85, 0, 'available');
INSERT INTO tenant_t0f607e233a53.migrations VALUES
	('20261220185645_Initial', '10.0.15');
INSERT INTO tenant_t0f607e233a53.notes VALUES
	('01a294df-9308-7500-bc04-2b589fa876a4', NULL, NULL, NULL, NULL, '["book"]'),
	('01a294df-93c1-7cae-bc36-b8e22fe6102f', NULL, NULL, 'Queue', NULL, NULL),
	('01a294df-93cc-7670-99f7-575193abca31', NULL, NULL, 'Slip', NULL, NULL),
	('01a294df-96d7-78b0-adc0-7b4f5bdc7813', 'Boots', '{"size":39}', NULL, 'till 3', NULL);
INSERT INTO tenant_t0f607e233a53.open_holds VALUES
	('01a294df-9715-7e18-863f-e4e09c6e0232', '01a294df-96d2-74da-aa85-e2b8a76d0d58', 'open', '2025-03-01 00:15:00+00', '[{"lot":"01a294df-96d7-78b0-adc0-7b4f5bdc7813","points":-5,"reference":"sent","expiresAt":"2025-09-01T22:00:00Z","inactivity":"P6M Europe/Paris"}]');
INSERT INTO tenant_t0f607e233a53.outbox OVERRIDING SYSTEM VALUE VALUES
	(28, '{01a294df-9715-7e18-863f-e4e09c6e0232}', '{01a294df-96d2-74da-aa85-e2b8a76d0d58}', '{loyalty.entry.hold}', '{"2025-03-01 00:00:00+00"}', '{2}', '{0}', '{NULL}');
INSERT INTO tenant_t0f607e233a53.programs VALUES
	(1, '{"version":1,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"pendingDays":0,"expiry":{"kind":"rolling","days":30},"expiryWarningDays":14,"shortfall":"debt","tiers":{"levels":[{"name":"Jade","threshold":20,"multiplier":"1.5"}]}}'),
	(2, '{"version":2,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-01-10T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":1,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"levels":[{"name":"Jade","threshold":20,"multiplier":"1"}]}}'),
	(3, '{"version":3,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-03-01T00:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":0,"expiry":{"kind":"inactivity","months":6},"expiryWarningDays":14,"shortfall":"debt","tiers":{"levels":[]}}');
INSERT INTO tenant_t0f607e233a53.promotions OVERRIDING SYSTEM VALUE VALUES
	('books', '{"id":"books","multiplier":"2","bonus":5,"tags":["book"]}', 1);
INSERT INTO tenant_t0f607e233a53.relay VALUES
	(1, 0, NULL);
INSERT INTO tenant_t0f607e233a53.review VALUES
	(1, '2025-03-01 00:00:00+00', NULL, 14);
INSERT INTO tenant_t0f607e233a53.reward_claims VALUES
	('01a294df-936a-7f36-ad1e-919b964a108f', '01a294df-928e-7450-98b0-0a79c82f5294', 'kite');
INSERT INTO tenant_t0f607e233a53.rewards OVERRIDING SYSTEM VALUE VALUES
	('kite', 'kite', 30, 2, NULL, 1);
INSERT INTO tenant_t0f607e233a53.rulebook VALUES
	(1, '3913ec70-d255-413b-ac03-bca8890b53c7');
INSERT INTO tenant_t0f607e233a53.upload_parts VALUES
	('01a294df-9548-7703-9aa3-d97f5c0ec9aa', 0, '\x656d61696c2c646174652c746f74616c2c657870697265730a706174406578616d706c652e636f6d2c323032352d30312d30352c32302e35302c0a706174406578616d706c652e636f6d2c323032352d30312d30352c32302e35302c323033302d30312d30310a706174406578616d706c652e636f6d2c323032352d30312d30362c2d332c');
INSERT INTO tenant_t0f607e233a53.uploads OVERRIDING SYSTEM VALUE VALUES
	('01a294df-9548-7703-9aa3-d97f5c0ec9aa', '2025-03-01 00:00:00+00', 'key:f33e7511dea48f6f', '{"columns":[],"dryRun":false,"skipInvalid":false}', 133, 'done', '2025-03-02 00:00:00+00', 1, 3, 3, '{"applied":3,"alreadyApplied":0,"skipped":0,"rejected":0,"rejectedRows":[],"dryRun":false,"layout":{"format":"utf-8 text with commas","headerLine":1,"headers":["email","date","total","expires"],"columns":[{"field":"member","header":"email"},{"field":"date","header":"date"},{"field":"amount","header":"total","readAs":"decimal point"},{"field":"expires","header":"expires"}]},"preview":[{"line":2,"type":"earn","member":"pat@example.com","reference":"import-bbdd6dd1444e129608d8d485c8798e57-1","occurredAt":"2025-01-04T23:00:00Z","amount":"20.50"},{"line":3,"type":"earn","member":"pat@example.com","reference":"import-bbdd6dd1444e129608d8d485c8798e57-2","occurredAt":"2025-01-04T23:00:00Z","amount":"20.50"},{"line":4,"type":"refund","member":"pat@example.com","reference":"import-fad01f85e2383a85a790709801c857c1-1","occurredAt":"2025-01-05T23:00:00Z","amount":"3"}]}', false, 1);
INSERT INTO tenant_t0f607e233a53.webhooks OVERRIDING SYSTEM VALUE VALUES
	('crm', 'https://crm.example/hook', '{}', true, 'whsec_2hf9pDqrdsidr8RE+0qNYU7clIW3nkbjMPiecg0+e04=', NULL, NULL, 1, 40);
SELECT pg_catalog.setval('loyalty.tenants_position_seq', 3, true);
SELECT pg_catalog.setval('tenant_t0f607e233a53.accounts_position_seq', 31, true);
SELECT pg_catalog.setval('tenant_t0f607e233a53.audit_position_seq', 47, true);
SELECT pg_catalog.setval('tenant_t0f607e233a53.keys_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_t0f607e233a53.outbox_position_seq', 28, true);
SELECT pg_catalog.setval('tenant_t0f607e233a53.promotions_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_t0f607e233a53.rewards_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_t0f607e233a53.uploads_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_t0f607e233a53.webhooks_position_seq', 1, true);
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
ALTER TABLE ONLY tenant_t0f607e233a53.accounts
    ADD CONSTRAINT pk_accounts PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t0f607e233a53.activity
    ADD CONSTRAINT pk_activity PRIMARY KEY (slot, type);
ALTER TABLE ONLY tenant_t0f607e233a53.audit
    ADD CONSTRAINT pk_audit PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_t0f607e233a53.deliveries
    ADD CONSTRAINT pk_deliveries PRIMARY KEY (webhook_id, event_position);
ALTER TABLE ONLY tenant_t0f607e233a53.events
    ADD CONSTRAINT pk_events PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_t0f607e233a53.expiry_totals
    ADD CONSTRAINT pk_expiry_totals PRIMARY KEY (account_id, expires_at);
ALTER TABLE ONLY tenant_t0f607e233a53.feed
    ADD CONSTRAINT pk_feed PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t0f607e233a53.inbox
    ADD CONSTRAINT pk_inbox PRIMARY KEY (digest);
ALTER TABLE ONLY tenant_t0f607e233a53.keys
    ADD CONSTRAINT pk_keys PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t0f607e233a53.ledger
    ADD CONSTRAINT pk_ledger PRIMARY KEY (account_id, sequence);
ALTER TABLE ONLY tenant_t0f607e233a53.lots
    ADD CONSTRAINT pk_lots PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t0f607e233a53.migrations
    ADD CONSTRAINT pk_migrations PRIMARY KEY (migration_id);
ALTER TABLE ONLY tenant_t0f607e233a53.notes
    ADD CONSTRAINT pk_notes PRIMARY KEY (entry_id);
ALTER TABLE ONLY tenant_t0f607e233a53.open_holds
    ADD CONSTRAINT pk_open_holds PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t0f607e233a53.outbox
    ADD CONSTRAINT pk_outbox PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_t0f607e233a53.programs
    ADD CONSTRAINT pk_programs PRIMARY KEY (version);
ALTER TABLE ONLY tenant_t0f607e233a53.promotions
    ADD CONSTRAINT pk_promotions PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t0f607e233a53.relay
    ADD CONSTRAINT pk_relay PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t0f607e233a53.review
    ADD CONSTRAINT pk_review PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t0f607e233a53.reward_claims
    ADD CONSTRAINT pk_reward_claims PRIMARY KEY (entry_id);
ALTER TABLE ONLY tenant_t0f607e233a53.rewards
    ADD CONSTRAINT pk_rewards PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t0f607e233a53.rulebook
    ADD CONSTRAINT pk_rulebook PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t0f607e233a53.upload_parts
    ADD CONSTRAINT pk_upload_parts PRIMARY KEY (upload_id, number);
ALTER TABLE ONLY tenant_t0f607e233a53.uploads
    ADD CONSTRAINT pk_uploads PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t0f607e233a53.webhooks
    ADD CONSTRAINT pk_webhooks PRIMARY KEY (id);
CREATE INDEX ix_hosts_tenant_id ON loyalty.hosts USING btree (tenant_id);
CREATE INDEX ix_tenants_position ON loyalty.tenants USING btree ("position");
CREATE UNIQUE INDEX ix_accounts_member ON tenant_t0f607e233a53.accounts USING btree (member) WHERE (member IS NOT NULL);
CREATE INDEX ix_accounts_merged ON tenant_t0f607e233a53.accounts USING btree (member) WHERE (merged_into IS NOT NULL);
CREATE INDEX ix_accounts_next_due_at ON tenant_t0f607e233a53.accounts USING btree (next_due_at) WHERE (next_due_at IS NOT NULL);
CREATE INDEX ix_accounts_position ON tenant_t0f607e233a53.accounts USING btree ("position");
CREATE UNIQUE INDEX ix_audit_entry_id ON tenant_t0f607e233a53.audit USING btree (entry_id);
CREATE INDEX ix_deliveries_due ON tenant_t0f607e233a53.deliveries USING btree (webhook_id, next_attempt_at, event_position) WHERE (next_attempt_at IS NOT NULL);
CREATE INDEX ix_expiry_totals_expires_at ON tenant_t0f607e233a53.expiry_totals USING btree (expires_at) WHERE (NOT warned);
CREATE INDEX ix_inbox_received_at ON tenant_t0f607e233a53.inbox USING btree (received_at);
CREATE INDEX ix_keys_position ON tenant_t0f607e233a53.keys USING btree ("position");
CREATE UNIQUE INDEX ix_keys_secret_hash ON tenant_t0f607e233a53.keys USING btree (secret_hash);
CREATE INDEX ix_ledger_follow_ups ON tenant_t0f607e233a53.ledger USING btree (parent_id) WHERE (parent_id IS NOT NULL);
CREATE UNIQUE INDEX ix_ledger_hold_closes_once ON tenant_t0f607e233a53.ledger USING btree (parent_id) WHERE (type = ANY ('{capture,release,lapse}'::text[]));
CREATE UNIQUE INDEX ix_ledger_reference_type ON tenant_t0f607e233a53.ledger USING btree (reference, type) WHERE (fingerprint IS NOT NULL);
CREATE INDEX ix_lots_pending ON tenant_t0f607e233a53.lots USING btree (account_id, available_at) WHERE (state = 'pending'::text);
CREATE INDEX ix_lots_spending_order ON tenant_t0f607e233a53.lots USING btree (account_id, inactivity, expires_at, earned_at, sequence) WHERE (state = 'available'::text);
CREATE INDEX ix_open_holds_account_id_expires_at ON tenant_t0f607e233a53.open_holds USING btree (account_id, expires_at);
CREATE INDEX ix_promotions_position ON tenant_t0f607e233a53.promotions USING btree ("position");
CREATE INDEX ix_reward_claims_account_id_reward_id ON tenant_t0f607e233a53.reward_claims USING btree (account_id, reward_id);
CREATE INDEX ix_rewards_position ON tenant_t0f607e233a53.rewards USING btree ("position");
CREATE INDEX ix_uploads_due_at ON tenant_t0f607e233a53.uploads USING btree (due_at);
CREATE INDEX ix_uploads_position ON tenant_t0f607e233a53.uploads USING btree ("position");
CREATE INDEX ix_webhooks_position ON tenant_t0f607e233a53.webhooks USING btree ("position");
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON tenant_t0f607e233a53.audit FOR EACH ROW EXECUTE FUNCTION tenant_t0f607e233a53.refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON tenant_t0f607e233a53.ledger FOR EACH ROW EXECUTE FUNCTION tenant_t0f607e233a53.refuse_change();
CREATE TRIGGER never_deleted BEFORE DELETE ON tenant_t0f607e233a53.accounts FOR EACH ROW EXECUTE FUNCTION tenant_t0f607e233a53.refuse_change();
CREATE TRIGGER never_emptied BEFORE TRUNCATE ON tenant_t0f607e233a53.audit FOR EACH STATEMENT EXECUTE FUNCTION tenant_t0f607e233a53.refuse_change();
CREATE TRIGGER never_emptied BEFORE TRUNCATE ON tenant_t0f607e233a53.ledger FOR EACH STATEMENT EXECUTE FUNCTION tenant_t0f607e233a53.refuse_change();
ALTER TABLE ONLY loyalty.hosts
    ADD CONSTRAINT fk_hosts_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES loyalty.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY tenant_t0f607e233a53.deliveries
    ADD CONSTRAINT fk_deliveries_webhooks_webhook_id FOREIGN KEY (webhook_id) REFERENCES tenant_t0f607e233a53.webhooks(id) ON DELETE CASCADE;
ALTER TABLE ONLY tenant_t0f607e233a53.upload_parts
    ADD CONSTRAINT fk_upload_parts_uploads_upload_id FOREIGN KEY (upload_id) REFERENCES tenant_t0f607e233a53.uploads(id) ON DELETE CASCADE;
