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
CREATE SCHEMA tenant_t347fe945ae60;
CREATE FUNCTION tenant_t347fe945ae60.refuse_change() RETURNS trigger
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
CREATE TABLE tenant_t347fe945ae60.accounts (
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
ALTER TABLE tenant_t347fe945ae60.accounts ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t347fe945ae60.accounts_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t347fe945ae60.activity (
    slot timestamp with time zone NOT NULL,
    type text NOT NULL,
    points numeric NOT NULL
);
CREATE TABLE tenant_t347fe945ae60.audit (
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
ALTER TABLE tenant_t347fe945ae60.audit ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t347fe945ae60.audit_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t347fe945ae60.deliveries (
    webhook_id text NOT NULL,
    event_position bigint NOT NULL,
    status text NOT NULL,
    failures integer NOT NULL,
    next_attempt_at timestamp with time zone,
    attempts text NOT NULL,
    CONSTRAINT deliveries_status CHECK (((status = ANY (ARRAY['pending'::text, 'succeeded'::text, 'failed'::text])) AND ((status = 'pending'::text) = (next_attempt_at IS NOT NULL))))
);
CREATE TABLE tenant_t347fe945ae60.events (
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
CREATE TABLE tenant_t347fe945ae60.expiry_totals (
    account_id uuid NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    points bigint NOT NULL,
    warned boolean NOT NULL
)
WITH (fillfactor='85');
CREATE TABLE tenant_t347fe945ae60.feed (
    id integer NOT NULL,
    last_position bigint NOT NULL,
    pruned_through bigint NOT NULL,
    CONSTRAINT feed_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_t347fe945ae60.inbox (
    digest bytea NOT NULL,
    received_at timestamp with time zone NOT NULL
);
CREATE TABLE tenant_t347fe945ae60.keys (
    id text NOT NULL,
    name text NOT NULL,
    scopes text NOT NULL,
    secret_hash bytea NOT NULL,
    created_at timestamp with time zone NOT NULL,
    revoked_at timestamp with time zone,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_t347fe945ae60.keys ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t347fe945ae60.keys_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t347fe945ae60.ledger (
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
CREATE TABLE tenant_t347fe945ae60.lots (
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
CREATE TABLE tenant_t347fe945ae60.migrations (
    migration_id character varying(150) NOT NULL,
    product_version character varying(32) NOT NULL
);
CREATE TABLE tenant_t347fe945ae60.notes (
    entry_id uuid NOT NULL,
    description text,
    metadata text,
    reason text,
    source text,
    tags text
);
CREATE TABLE tenant_t347fe945ae60.open_holds (
    id uuid NOT NULL,
    account_id uuid NOT NULL,
    reference text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL,
    shares text NOT NULL
);
CREATE TABLE tenant_t347fe945ae60.outbox (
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
ALTER TABLE ONLY tenant_t347fe945ae60.outbox ALTER COLUMN ids SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t347fe945ae60.outbox ALTER COLUMN account_ids SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t347fe945ae60.outbox ALTER COLUMN types SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t347fe945ae60.outbox ALTER COLUMN times SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t347fe945ae60.outbox ALTER COLUMN sequences SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t347fe945ae60.outbox ALTER COLUMN points SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t347fe945ae60.outbox ALTER COLUMN data SET STORAGE EXTERNAL;
ALTER TABLE tenant_t347fe945ae60.outbox ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t347fe945ae60.outbox_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t347fe945ae60.programs (
    version integer NOT NULL,
    rules text NOT NULL
);
CREATE TABLE tenant_t347fe945ae60.promotions (
    id text NOT NULL,
    terms text NOT NULL,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_t347fe945ae60.promotions ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t347fe945ae60.promotions_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t347fe945ae60.relay (
    id integer NOT NULL,
    confirmed_through bigint NOT NULL,
    leased_until timestamp with time zone,
    CONSTRAINT relay_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_t347fe945ae60.review (
    id integer NOT NULL,
    due_at timestamp with time zone,
    cursor text,
    expiry_warning_days integer NOT NULL,
    CONSTRAINT review_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_t347fe945ae60.reward_claims (
    entry_id uuid NOT NULL,
    account_id uuid NOT NULL,
    reward_id text NOT NULL
);
CREATE TABLE tenant_t347fe945ae60.rewards (
    id text NOT NULL,
    name text,
    points bigint NOT NULL,
    stock integer,
    per_member_limit integer,
    "position" bigint NOT NULL,
    CONSTRAINT rewards_limits CHECK (((points > 0) AND (stock >= 0) AND (per_member_limit > 0)))
);
ALTER TABLE tenant_t347fe945ae60.rewards ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t347fe945ae60.rewards_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t347fe945ae60.rulebook (
    id integer NOT NULL,
    stamp uuid NOT NULL,
    CONSTRAINT rulebook_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_t347fe945ae60.upload_parts (
    upload_id uuid NOT NULL,
    number integer NOT NULL,
    bytes bytea NOT NULL
);
CREATE TABLE tenant_t347fe945ae60.uploads (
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
ALTER TABLE tenant_t347fe945ae60.uploads ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t347fe945ae60.uploads_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t347fe945ae60.webhooks (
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
ALTER TABLE tenant_t347fe945ae60.webhooks ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t347fe945ae60.webhooks_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO loyalty.hosts VALUES
	('t347fe945ae60.test', 't347fe945ae60');
INSERT INTO loyalty.migrations VALUES
	('20261220185637_Registry', '10.0.15');
INSERT INTO loyalty.tenants OVERRIDING SYSTEM VALUE VALUES
	('t347fe945ae60', '2026-12-20 19:34:11.506423+00', '20261220185645_Initial', 2);
INSERT INTO tenant_t347fe945ae60.accounts OVERRIDING SYSTEM VALUE VALUES
	('01a294f2-8a90-7cea-94a2-17b9967a1e93', 'lee', 5, '\xd59a25b11df6770b0313765cd9b1231cba293c581c46bf6b7aeea23d00bac889', NULL, '2025-01-10 12:00:00+00', '202501:0', NULL, '[]', '{}', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '2025-03-01 00:00:00+00', 12, 0, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'kim', 18, '\x804d96488eb24721f3714d65bc2254be0f807c170b48b50885f05fdc4d070ccb', NULL, '2025-01-10 12:00:00+00', '202501:28', 'Jade', '[]', '{01a294f2-8a90-7cea-94a2-17b9967a1e93}', NULL, NULL, 1, 0, 0, 0),
	('01a294f2-8ac3-7aeb-b855-8a108edff975', NULL, 3, '\x697c5fb64f1f5ad521b7d5d2ca62c36d385456125fc483c911b10abaab3afff7', NULL, '2025-01-10 12:00:00+00', '202501:0', NULL, '[]', '{}', NULL, '2025-03-01 00:00:00+00', 16, 0, 0, 0),
	('01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 'max', 7, '\x112caf0995daaa163b50288ff02b391e7a72a6b0c9ee61dfa8830e8d58c05618', NULL, '2025-01-10 12:00:00+00', '202501:6', NULL, '[]', '{}', NULL, NULL, 15, 6, 0, 0),
	('01a294f2-8dcb-7c41-9541-38afec5ca3d0', 'pat@example.com', 4, '\x41f83afcc5fa316268898ce550cadc9d8f0a1c30c2038afe023c8b3a75748e2b', '2030-01-01 23:00:00+00', '2025-01-04 23:00:00+00', '202501:96', 'Jade', '[]', '{}', NULL, NULL, 29, 61, 0, 0),
	('01a294f2-8e28-7f5a-81ed-a62d6aa2cfe9', 'sam', 2, '\x64a7f54a46ce2a343ea3ad9748005e8f34adead37818797d95dd47929c9886b1', '2025-03-01 00:15:00+00', '2025-03-01 00:00:00+00', '202503:90', NULL, '[{"rule":"P6M Europe/Paris","expiresAt":"2025-09-01T22:00:00Z","points":85}]', '{}', NULL, NULL, 30, 85, 5, 0);
INSERT INTO tenant_t347fe945ae60.activity VALUES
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
INSERT INTO tenant_t347fe945ae60.audit OVERRIDING SYSTEM VALUE VALUES
	(1, '2026-12-20 19:34:11.622489+00', 'operator', 'tenant.create', NULL, '{"id":"t347fe945ae60","hosts":["t347fe945ae60.test"],"createdAt":"2026-12-20T19:34:11.506423Z"}', 't347fe945ae60', NULL, NULL, NULL),
	(2, '2026-12-20 19:34:11.722099+00', 'operator', 'key.create', NULL, '{"id":"ca66ad61e61ceb04","name":"first key","scopes":["admin"],"createdAt":"2026-12-20T19:34:11.644749Z","revokedAt":null}', 'ca66ad61e61ceb04', NULL, NULL, NULL),
	(3, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'program.update', '{"version":0,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '{"version":1,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":null,"earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1","maximumPoints":null},"pendingDays":0,"expiry":{"kind":"rolling","days":30},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1.5"}]}}', '1', NULL, NULL, NULL),
	(4, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'promotion.create', NULL, '{"id":"books","from":null,"until":null,"multiplier":"2","bonus":5,"minimumAmount":null,"tags":["book"],"weekdays":null,"hours":null}', 'books', NULL, NULL, NULL),
	(5, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'reward.create', NULL, '{"id":"kite","name":"kite","points":30,"stock":3,"perMemberLimit":null}', 'kite', NULL, NULL, NULL),
	(6, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":20,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8890-77fd-9627-e63af15516b0', 1),
	(7, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'earn', '{"available":20,"pending":0,"held":0}', '{"available":86,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-892a-7014-82a2-132a1699265b', 2),
	(8, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'earn', '{"available":86,"pending":0,"held":0}', '{"available":86,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8944-7553-a88a-c422052862ee', 3),
	(9, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'redeem', '{"available":86,"pending":0,"held":0}', '{"available":56,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-89aa-76f3-99ce-8dba485006c1', 4),
	(10, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'reverse', '{"available":56,"pending":0,"held":0}', '{"available":57,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8a02-74ba-a1cd-13b3c880db50', 5),
	(11, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'adjust', '{"available":57,"pending":0,"held":0}', '{"available":60,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8a16-7d00-acdb-582a7d1f4daa', 6),
	(12, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'adjust', '{"available":60,"pending":0,"held":0}', '{"available":58,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8a25-7c97-9399-3176fe678d9f', 7),
	(13, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'hold', '{"available":58,"pending":0,"held":0}', '{"available":49,"pending":0,"held":9}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8a3a-7432-be78-ca7d7e4712f2', 8),
	(14, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'capture', '{"available":49,"pending":0,"held":9}', '{"available":52,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8a64-7964-b39e-e154950b997e', 9),
	(15, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'hold', '{"available":52,"pending":0,"held":0}', '{"available":47,"pending":0,"held":5}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8a6f-7283-b1a0-49bc9249cbd9', 10),
	(16, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'release', '{"available":47,"pending":0,"held":5}', '{"available":52,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8a8b-76a5-a847-29e5e21ff364', 11),
	(17, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":8,"pending":0,"held":0}', NULL, '01a294f2-8a90-7cea-94a2-17b9967a1e93', '01a294f2-8a90-7ce9-b9b9-663f4f1f7574', 1),
	(18, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'transfer', '{"available":52,"pending":0,"held":0}', '{"available":45,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8ab4-77b2-aaf1-db28fb3fcebb', 12),
	(19, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'transfer', '{"available":8,"pending":0,"held":0}', '{"available":15,"pending":0,"held":0}', NULL, '01a294f2-8a90-7cea-94a2-17b9967a1e93', '01a294f2-8ab4-7707-a7e8-b6e06995fe26', 2),
	(20, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":6,"pending":0,"held":0}', NULL, '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', '01a294f2-8abe-7185-b40b-7023a1f59ff7', 1),
	(21, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":2,"pending":0,"held":0}', NULL, '01a294f2-8ac3-7aeb-b855-8a108edff975', '01a294f2-8ac3-7a37-81e2-ab7dc077fac2', 1),
	(22, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'transfer', '{"available":2,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294f2-8ac3-7aeb-b855-8a108edff975', '01a294f2-8ac9-70e5-ad2f-3c325296eb14', 2),
	(23, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'transfer', '{"available":6,"pending":0,"held":0}', '{"available":8,"pending":0,"held":0}', NULL, '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', '01a294f2-8aca-71ec-98b6-fb86d1bd799a', 2),
	(24, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'redeem', '{"available":8,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', '01a294f2-8ad2-736e-8993-381c383990fa', 3),
	(25, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'refund', '{"available":0,"pending":0,"held":0}', '{"available":-4,"pending":0,"held":0}', NULL, '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', '01a294f2-8ae8-7ef0-b83c-5df1f89672f0', 4),
	(26, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'program.update', '{"version":1,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":null,"earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1","maximumPoints":null},"pendingDays":0,"expiry":{"kind":"rolling","days":30},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1.5"}]}}', '{"version":2,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-01-10T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":1,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1"}]}}', '2', NULL, NULL, NULL),
	(27, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'refund', '{"available":-4,"pending":0,"held":0}', '{"available":-4,"pending":0,"held":0}', NULL, '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', '01a294f2-8b11-7582-bb85-e759431bb076', 5),
	(28, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'earn', '{"available":-4,"pending":0,"held":0}', '{"available":-4,"pending":10,"held":0}', NULL, '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', '01a294f2-8b15-7f25-a65b-8c97d840f98a', 6),
	(29, '2025-01-10 12:00:00+00', 'key:ca66ad61e61ceb04', 'hold', '{"available":45,"pending":0,"held":0}', '{"available":41,"pending":0,"held":4}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8b1c-7b58-97d4-603869ac8c82', 13),
	(30, '2025-03-01 00:00:00+00', 'system', 'lapse', '{"available":41,"pending":0,"held":4}', '{"available":45,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8b2d-70c7-88bf-b1adae1e0f84', 14),
	(31, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":45,"pending":0,"held":0}', '{"available":3,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8b2e-7266-8c18-b185b5a72539', 15),
	(32, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":3,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8b2e-7347-bfb5-436ed074eff2', 16),
	(33, '2025-03-01 00:00:00+00', 'key:ca66ad61e61ceb04', 'refund', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8b35-7018-ae65-c6481d6ffda0', 17),
	(34, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":15,"pending":0,"held":0}', '{"available":7,"pending":0,"held":0}', NULL, '01a294f2-8a90-7cea-94a2-17b9967a1e93', '01a294f2-8b48-7812-8920-a4d46d884fd0', 3),
	(35, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":7,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294f2-8a90-7cea-94a2-17b9967a1e93', '01a294f2-8b49-79bf-9530-baabc17af554', 4),
	(36, '2025-03-01 00:00:00+00', 'key:ca66ad61e61ceb04', 'merge', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294f2-8a90-7cea-94a2-17b9967a1e93', '01a294f2-8b4d-7bfe-a8c1-0c55d6bccdc5', 5),
	(37, '2025-03-01 00:00:00+00', 'key:ca66ad61e61ceb04', 'merge', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', '01a294f2-8b4c-7f9f-b383-77e5419576ef', 18),
	(38, '2025-03-01 00:00:00+00', 'key:ca66ad61e61ceb04', 'erase', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294f2-8ac3-7aeb-b855-8a108edff975', '01a294f2-8b62-754c-9fea-54951e90d95e', 3),
	(39, '2025-03-01 00:00:00+00', 'system', 'repay', '{"available":-4,"pending":10,"held":0}', '{"available":6,"pending":0,"held":0}', NULL, '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', '01a294f2-8ba3-7edf-bbc8-4576ca399e21', 7),
	(40, '2025-03-01 00:00:00+00', 'key:ca66ad61e61ceb04', 'webhook.create', NULL, '{"id":"crm","url":"https://crm.example","types":[],"enabled":true}', 'crm', NULL, NULL, NULL),
	(41, '2025-03-01 00:00:00+00', 'key:ca66ad61e61ceb04', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":41,"pending":0,"held":0}', NULL, '01a294f2-8dcb-7c41-9541-38afec5ca3d0', '01a294f2-8dcc-72e3-8db7-516f34239561', 1),
	(42, '2025-03-01 00:00:00+00', 'key:ca66ad61e61ceb04', 'earn', '{"available":41,"pending":0,"held":0}', '{"available":102,"pending":0,"held":0}', NULL, '01a294f2-8dcb-7c41-9541-38afec5ca3d0', '01a294f2-8dce-74f3-bd33-13cd8d697364', 2),
	(43, '2025-03-01 00:00:00+00', 'key:ca66ad61e61ceb04', 'refund', '{"available":102,"pending":0,"held":0}', '{"available":96,"pending":0,"held":0}', NULL, '01a294f2-8dcb-7c41-9541-38afec5ca3d0', '01a294f2-8dce-7d22-a1d5-d457e3afee7f', 3),
	(44, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":96,"pending":0,"held":0}', '{"available":61,"pending":0,"held":0}', NULL, '01a294f2-8dcb-7c41-9541-38afec5ca3d0', '01a294f2-8dcf-7e39-bdef-033a72c98f22', 4),
	(45, '2025-03-01 00:00:00+00', 'key:ca66ad61e61ceb04', 'program.update', '{"version":2,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-01-10T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":1,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1"}]}}', '{"version":3,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-03-01T00:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"inactivity","months":6},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '3', NULL, NULL, NULL),
	(46, '2025-03-01 00:00:00+00', 'key:ca66ad61e61ceb04', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":90,"pending":0,"held":0}', NULL, '01a294f2-8e28-7f5a-81ed-a62d6aa2cfe9', '01a294f2-8e2e-7916-b09a-d2fc5a5c0109', 1),
	(47, '2025-03-01 00:00:00+00', 'key:ca66ad61e61ceb04', 'hold', '{"available":90,"pending":0,"held":0}', '{"available":85,"pending":0,"held":5}', NULL, '01a294f2-8e28-7f5a-81ed-a62d6aa2cfe9', '01a294f2-8e7d-7b85-98d3-d620808dc5e3', 2);
INSERT INTO tenant_t347fe945ae60.deliveries VALUES
	('crm', 35, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 36, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 37, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 38, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 39, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 40, 'pending', 0, '2025-03-01 00:00:00+00', '[]');
INSERT INTO tenant_t347fe945ae60.events VALUES
	(1, '01a294f2-8890-77fd-9627-e63af15516b0', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(2, '01a294f2-88ea-7d03-aff2-a8ad0d0f2fb1', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.tier.changed', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', NULL, '{"from":null,"to":"Jade"}'),
	(3, '01a294f2-892a-7014-82a2-132a1699265b', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(4, '01a294f2-8944-7553-a88a-c422052862ee', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(5, '01a294f2-89aa-76f3-99ce-8dba485006c1', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.redeem', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 4, NULL),
	(6, '01a294f2-8a02-74ba-a1cd-13b3c880db50', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.reverse', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 5, NULL),
	(7, '01a294f2-8a16-7d00-acdb-582a7d1f4daa', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.adjust', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 6, NULL),
	(8, '01a294f2-8a25-7c97-9399-3176fe678d9f', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.adjust', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 7, NULL),
	(9, '01a294f2-8a3a-7432-be78-ca7d7e4712f2', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.hold', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 8, NULL),
	(10, '01a294f2-8a64-7964-b39e-e154950b997e', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.capture', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 9, NULL),
	(11, '01a294f2-8a6f-7283-b1a0-49bc9249cbd9', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.hold', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 10, NULL),
	(12, '01a294f2-8a8b-76a5-a847-29e5e21ff364', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.release', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 11, NULL),
	(13, '01a294f2-8a90-7ce9-b9b9-663f4f1f7574', '01a294f2-8a90-7cea-94a2-17b9967a1e93', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(14, '01a294f2-8ab4-77b2-aaf1-db28fb3fcebb', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.transfer', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 12, NULL),
	(15, '01a294f2-8ab4-7707-a7e8-b6e06995fe26', '01a294f2-8a90-7cea-94a2-17b9967a1e93', 'loyalty.entry.transfer', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(16, '01a294f2-8abe-7185-b40b-7023a1f59ff7', '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(17, '01a294f2-8ac3-7a37-81e2-ab7dc077fac2', '01a294f2-8ac3-7aeb-b855-8a108edff975', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(18, '01a294f2-8ac9-70e5-ad2f-3c325296eb14', '01a294f2-8ac3-7aeb-b855-8a108edff975', 'loyalty.entry.transfer', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(19, '01a294f2-8aca-71ec-98b6-fb86d1bd799a', '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 'loyalty.entry.transfer', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(20, '01a294f2-8ad2-736e-8993-381c383990fa', '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 'loyalty.entry.redeem', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(21, '01a294f2-8ae8-7ef0-b83c-5df1f89672f0', '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 'loyalty.entry.refund', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 4, NULL),
	(22, '01a294f2-8b11-7582-bb85-e759431bb076', '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 'loyalty.entry.refund', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 5, NULL),
	(23, '01a294f2-8b15-7f25-a65b-8c97d840f98a', '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 6, NULL),
	(24, '01a294f2-8b1c-7b58-97d4-603869ac8c82', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.hold', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 13, NULL),
	(25, '01a294f2-8b2d-70c7-88bf-b1adae1e0f84', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.lapse', '2025-01-10 12:15:00+00', '2025-03-01 00:00:00+00', 14, NULL),
	(26, '01a294f2-8b2e-7266-8c18-b185b5a72539', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.expire', '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', 15, NULL),
	(27, '01a294f2-8b2e-7347-bfb5-436ed074eff2', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.expire', '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', 16, NULL),
	(28, '01a294f2-8b35-7018-ae65-c6481d6ffda0', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.refund', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 17, NULL),
	(29, '01a294f2-8b48-7812-8920-a4d46d884fd0', '01a294f2-8a90-7cea-94a2-17b9967a1e93', 'loyalty.entry.expire', '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(30, '01a294f2-8b49-79bf-9530-baabc17af554', '01a294f2-8a90-7cea-94a2-17b9967a1e93', 'loyalty.entry.expire', '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', 4, NULL),
	(31, '01a294f2-8b4d-7bfe-a8c1-0c55d6bccdc5', '01a294f2-8a90-7cea-94a2-17b9967a1e93', 'loyalty.entry.merge', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 5, NULL),
	(32, '01a294f2-8b4c-7f9f-b383-77e5419576ef', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'loyalty.entry.merge', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 18, NULL),
	(33, '01a294f2-8b62-754c-9fea-54951e90d95e', '01a294f2-8ac3-7aeb-b855-8a108edff975', 'loyalty.entry.erase', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(34, '01a294f2-8ba3-7edf-bbc8-4576ca399e21', '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 'loyalty.entry.repay', '2025-01-11 12:00:00+00', '2025-03-01 00:00:00+00', 7, NULL),
	(35, '01a294f2-8dcc-72e3-8db7-516f34239561', '01a294f2-8dcb-7c41-9541-38afec5ca3d0', 'loyalty.entry.earn', '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(36, '01a294f2-8dcd-7e5e-876c-dee91cc5a9e1', '01a294f2-8dcb-7c41-9541-38afec5ca3d0', 'loyalty.tier.changed', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', NULL, '{"from":null,"to":"Jade"}'),
	(37, '01a294f2-8dce-74f3-bd33-13cd8d697364', '01a294f2-8dcb-7c41-9541-38afec5ca3d0', 'loyalty.entry.earn', '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(38, '01a294f2-8dce-7d22-a1d5-d457e3afee7f', '01a294f2-8dcb-7c41-9541-38afec5ca3d0', 'loyalty.entry.refund', '2025-01-05 23:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(39, '01a294f2-8dcf-7e39-bdef-033a72c98f22', '01a294f2-8dcb-7c41-9541-38afec5ca3d0', 'loyalty.entry.expire', '2025-02-04 23:00:00+00', '2025-03-01 00:00:00+00', 4, NULL),
	(40, '01a294f2-8e2e-7916-b09a-d2fc5a5c0109', '01a294f2-8e28-7f5a-81ed-a62d6aa2cfe9', 'loyalty.entry.earn', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 1, NULL);
INSERT INTO tenant_t347fe945ae60.expiry_totals VALUES
	('01a294f2-8dcb-7c41-9541-38afec5ca3d0', '2030-01-01 23:00:00+00', 61, false),
	('01a294f2-8e28-7f5a-81ed-a62d6aa2cfe9', '2025-09-01 22:00:00+00', 85, false);
INSERT INTO tenant_t347fe945ae60.feed VALUES
	(1, 40, 0);
INSERT INTO tenant_t347fe945ae60.inbox VALUES
	('\xfde50caeb908551ae651d7074f7274379969bfee77816c7da8bbed32be2d7159', '2025-03-01 00:00:00+00');
INSERT INTO tenant_t347fe945ae60.keys OVERRIDING SYSTEM VALUE VALUES
	('ca66ad61e61ceb04', 'first key', '["admin"]', '\xa1fdc09f7c2e259f0efbe34358ebd7aa4fe680c95987b858ba0ab4ee8ddbe2d9', '2026-12-20 19:34:11.644749+00', NULL, 1);
INSERT INTO tenant_t347fe945ae60.ledger VALUES
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 1, '01a294f2-8890-77fd-9627-e63af15516b0', 'earn', 20, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'welcome', '\x73dceac961e8d2a780de0fdadcf691ec', NULL, '{"programVersion":1,"ownExpiry":"2025-01-20T08:30:00Z","lots":[{"lot":"01a294f2-8890-77fd-9627-e63af15516b0","points":20,"reference":"welcome","expiresAt":"2025-01-20T08:30:00Z"}],"tierCredit":[{"month":202501,"points":20}]}', '\xacf50413802e2f0c802ee49e8b23948dff771c1edd3e278a17d45f59b1df5020', 20, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 2, '01a294f2-892a-7014-82a2-132a1699265b', 'earn', 66, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'atlas', '\xb08deffccf491e71a0fa9e1f313d860a', NULL, '{"programVersion":1,"amount":"10.30","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"tier":{"name":"Jade","threshold":20,"multiplier":"1.5"},"promotions":[{"id":"books","multiplier":"2","bonus":5}]},"earning":{"basePoints":20.6,"promotionMultiplier":"2","bonus":5,"points":66},"lots":[{"lot":"01a294f2-892a-7014-82a2-132a1699265b","points":66,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"tierCredit":[{"month":202501,"points":66}]}', '\xddd765d2b6bd8efd38ef027c64375c0bbe1a178920bde915863e61abaf9c533d', 86, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 3, '01a294f2-8944-7553-a88a-c422052862ee', 'earn', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'gum', '\x2dca00c0742d799c5c24a33f04e951b5', NULL, '{"programVersion":1,"amount":"0.5","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"tier":{"name":"Jade","threshold":20,"multiplier":"1.5"}},"earning":{"basePoints":0,"bonus":0,"points":0},"tierCredit":[{"month":202501,"points":0}]}', '\x05532a7559b075d1b0f0647ec84885ac2e0aa1511ef3b2d3342ecc9958e98796', 86, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 4, '01a294f2-89aa-76f3-99ce-8dba485006c1', 'redeem', -30, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'prize', '\xe6e84a6158769413cfb73d1282cefef9', NULL, '{"reward":"kite","lots":[{"lot":"01a294f2-8890-77fd-9627-e63af15516b0","points":-20,"reference":"welcome","expiresAt":"2025-01-20T08:30:00Z"},{"lot":"01a294f2-892a-7014-82a2-132a1699265b","points":-10,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x4d6872742c7e75371b385abc2393a966dcbdc4df192afaaca7d8df415900aec8', 56, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 5, '01a294f2-8a02-74ba-a1cd-13b3c880db50', 'reverse', 1, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'dent', '\xa74899813e3daa5ba2118ee06bbf0b1f', '01a294f2-89aa-76f3-99ce-8dba485006c1', '{"follows":"prize","lots":[{"lot":"01a294f2-892a-7014-82a2-132a1699265b","points":1,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x3b3e166e385c19e1f41ba72964e3105f61e84f7b432afc54dd65a9c50a7efe82', 57, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 6, '01a294f2-8a16-7d00-acdb-582a7d1f4daa', 'adjust', 3, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'sorry', '\xeb2e8ad339322b440fdda65481b7500b', NULL, '{"programVersion":1,"lots":[{"lot":"01a294f2-8a16-7d00-acdb-582a7d1f4daa","points":3,"reference":"sorry","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x5eb753afff0b1b52c202d18712ed7de0d9920d03cc4723e2f36783d7d8846522', 60, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 7, '01a294f2-8a25-7c97-9399-3176fe678d9f', 'adjust', -2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'oops', '\x1cb6046dbb6c7ab77cc834a33e9a016e', NULL, '{"lots":[{"lot":"01a294f2-892a-7014-82a2-132a1699265b","points":-2,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x65b3ebdf7c9066301342492f3c8bae639292ac609b22b20c9047b671237d67b8', 58, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 8, '01a294f2-8a3a-7432-be78-ca7d7e4712f2', 'hold', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'cart', '\x3a98ffc4c7226fa9021fe40549508505', NULL, '{"holdExpiresAt":"2025-01-10T12:15:00Z","lots":[{"lot":"01a294f2-892a-7014-82a2-132a1699265b","points":-9,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":9}', '\x1d2ca63d57bd38c31f04eadde46ac9b901c6cb461534e31c8d604911d8662ec7', 49, 9, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 9, '01a294f2-8a64-7964-b39e-e154950b997e', 'capture', -6, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'paid', '\x69f0d9b31adf4038ad9e008fa435f4d7', '01a294f2-8a3a-7432-be78-ca7d7e4712f2', '{"follows":"cart","lots":[{"lot":"01a294f2-892a-7014-82a2-132a1699265b","points":3,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"captured":[{"lot":"01a294f2-892a-7014-82a2-132a1699265b","points":-6,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":-9}', '\x3ae23befbf85421bbc3bbc71586b98a7190648604a649aa43b230fc5d3528074', 52, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 10, '01a294f2-8a6f-7283-b1a0-49bc9249cbd9', 'hold', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'basket', '\xff19033e52ee1736b8c17e5579b0ef34', NULL, '{"holdExpiresAt":"2025-01-10T12:15:00Z","lots":[{"lot":"01a294f2-892a-7014-82a2-132a1699265b","points":-5,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":5}', '\x6919be1aa5c7ed922acbe4af0ac340fcbb539ffa7d58af80452d98b180df02dd', 47, 5, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 11, '01a294f2-8a8b-76a5-a847-29e5e21ff364', 'release', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'left', '\x13ac248dac56cc47f6005358ad098b98', '01a294f2-8a6f-7283-b1a0-49bc9249cbd9', '{"follows":"basket","lots":[{"lot":"01a294f2-892a-7014-82a2-132a1699265b","points":5,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":-5}', '\x09bb7fabf386ef32ff9c580c04250e32fd29058c054e4710c8534a40fdff6675', 52, 0, 0),
	('01a294f2-8a90-7cea-94a2-17b9967a1e93', 1, '01a294f2-8a90-7ce9-b9b9-663f4f1f7574', 'earn', 8, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'pen', '\x9ee3cbbef8aa0818cf776243fb0f9b23', NULL, '{"programVersion":1,"amount":"4","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"earning":{"basePoints":8,"bonus":0,"points":8},"lots":[{"lot":"01a294f2-8a90-7ce9-b9b9-663f4f1f7574","points":8,"reference":"pen","expiresAt":"2025-02-09T23:00:00Z"}],"tierCredit":[{"month":202501,"points":8}]}', '\x000276f89795b2d7357308b9120a25e9c2bf25e092f52af72fbdfd4b16aa05a6', 8, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 12, '01a294f2-8ab4-77b2-aaf1-db28fb3fcebb', 'transfer', -7, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'gift', '\xcdc916d5ab35d4ff4281c91a3de08b8c', NULL, '{"otherAccount":"01a294f2-8a90-7cea-94a2-17b9967a1e93","lots":[{"lot":"01a294f2-892a-7014-82a2-132a1699265b","points":-7,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x5e91094ecb229f0ef3031b7a6065946690d7cd72bf497d45a756f0c368a0c643', 45, 0, 0),
	('01a294f2-8a90-7cea-94a2-17b9967a1e93', 2, '01a294f2-8ab4-7707-a7e8-b6e06995fe26', 'transfer', 7, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'gift', NULL, '01a294f2-8ab4-77b2-aaf1-db28fb3fcebb', '{"otherAccount":"01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca","lots":[{"lot":"01a294f2-8ab7-7de6-a81c-5722a79849ef","points":7,"reference":"gift","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x5ff8d6be23c4d6283d140f1a950e63c263a74a46bed3f07576e5258fed2ba476', 15, 0, 0),
	('01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 1, '01a294f2-8abe-7185-b40b-7023a1f59ff7', 'earn', 6, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'cap', '\xb13a0ab964ebfeee6e7711e7f549c021', NULL, '{"programVersion":1,"amount":"3","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"earning":{"basePoints":6,"bonus":0,"points":6},"lots":[{"lot":"01a294f2-8abe-7185-b40b-7023a1f59ff7","points":6,"reference":"cap","expiresAt":"2025-02-09T23:00:00Z"}],"tierCredit":[{"month":202501,"points":6}]}', '\xd82327a7f7e03c6b5e81257601966c5cf46cb571a0382e7a2f56d77e2ad49c8d', 6, 0, 0),
	('01a294f2-8ac3-7aeb-b855-8a108edff975', 1, '01a294f2-8ac3-7a37-81e2-ab7dc077fac2', 'earn', 2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'brief', '\x3fd3e39961b768f0ee085caaf98e4a29', NULL, '{"programVersion":1,"lots":[{"lot":"01a294f2-8ac3-7a37-81e2-ab7dc077fac2","points":2,"reference":"brief","expiresAt":"2025-02-09T23:00:00Z"}],"tierCredit":[{"month":202501,"points":2}]}', '\xa28958178fc30456a5b0541667978de4977ac3e8a572eb4552c556e3d3e47292', 2, 0, 0),
	('01a294f2-8ac3-7aeb-b855-8a108edff975', 2, '01a294f2-8ac9-70e5-ad2f-3c325296eb14', 'transfer', -2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'parting', '\x1ed23864965cb1a6f4e5737ed84793d2', NULL, '{"otherAccount":"01a294f2-8abe-7c11-bcb9-e38f94ec2f0d","lots":[{"lot":"01a294f2-8ac3-7a37-81e2-ab7dc077fac2","points":-2,"reference":"brief","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x8b87e6d7a11215ec4127c6db376f8a6a325e9d0ebb74279436594e4ca8a0d92f', 0, 0, 0),
	('01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 2, '01a294f2-8aca-71ec-98b6-fb86d1bd799a', 'transfer', 2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'parting', NULL, '01a294f2-8ac9-70e5-ad2f-3c325296eb14', '{"otherAccount":"01a294f2-8ac3-7aeb-b855-8a108edff975","lots":[{"lot":"01a294f2-8aca-72b4-9ea1-3a14ea4450c6","points":2,"reference":"parting","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x034dca57b60ee3f7e005d0fbbe45c62bc35b3f28d6ff0da9128d2194036e6e7a', 8, 0, 0),
	('01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 3, '01a294f2-8ad2-736e-8993-381c383990fa', 'redeem', -8, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'voucher', '\x0bc61f3a42b9f4b0a9a2c8010bf9a0c3', NULL, '{"lots":[{"lot":"01a294f2-8abe-7185-b40b-7023a1f59ff7","points":-6,"reference":"cap","expiresAt":"2025-02-09T23:00:00Z"},{"lot":"01a294f2-8aca-72b4-9ea1-3a14ea4450c6","points":-2,"reference":"parting","expiresAt":"2025-02-09T23:00:00Z"}]}', '\xebaf8849c1d87bb600b101a0b4fbb4947a283050be372af982c94494c9c18ced', 0, 0, 0),
	('01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 4, '01a294f2-8ae8-7ef0-b83c-5df1f89672f0', 'refund', -4, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'unknown', '\x3bf7b3e2ea65e9df9c9981dc6b0bff5d', NULL, '{"programVersion":1,"amount":"2","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"refund":{"owed":4,"alreadyExpired":0,"forgiven":0},"debt":4,"tierCredit":[{"month":202501,"points":-4}]}', '\x059f4e5847f3020c88706e913c00c6986604306d748527f2cd023c5db66ad5c6', -4, 0, 0),
	('01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 5, '01a294f2-8b11-7582-bb85-e759431bb076', 'refund', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'torn', '\xa419a99565e44f9f3da6a24c9085c67a', '01a294f2-8abe-7185-b40b-7023a1f59ff7', '{"programVersion":1,"amount":"3","currency":"EUR","refund":{"amountLeft":"0","owed":6,"alreadyExpired":0,"forgiven":6},"follows":"cap","tierCredit":[{"month":202501,"points":-6}]}', '\xf1cd9340b1cfe5bd9adcd6c69953d84cc5f5b9fb60143e91a2647cc81306e477', -4, 0, 0),
	('01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 6, '01a294f2-8b15-7f25-a65b-8c97d840f98a', 'earn', 10, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'slow', '\xb2b9b9eb1f93d3014878cdebdfc33f1a', NULL, '{"programVersion":2,"lots":[{"lot":"01a294f2-8b15-7f25-a65b-8c97d840f98a","points":10,"reference":"slow","availableAt":"2025-01-11T12:00:00Z"}],"tierCredit":[{"month":202501,"points":10}]}', '\xa4f77ee7f8240d7412fe8224f44326f4383be8a1ccb32fea6ad2b3f58fae9fb3', -4, 0, 10),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 13, '01a294f2-8b1c-7b58-97d4-603869ac8c82', 'hold', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'forgotten', '\x74e9bc1b7583e47cb9584574bfa0e8b4', NULL, '{"holdExpiresAt":"2025-01-10T12:15:00Z","lots":[{"lot":"01a294f2-892a-7014-82a2-132a1699265b","points":-4,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":4}', '\x977a012bb7531f6cadcf4c959886d7d1081b574796a685f4c2a9f528085c7ca0', 41, 4, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 14, '01a294f2-8b2d-70c7-88bf-b1adae1e0f84', 'lapse', 0, '2025-01-10 12:15:00+00', '2025-03-01 00:00:00+00', NULL, NULL, '01a294f2-8b1c-7b58-97d4-603869ac8c82', '{"follows":"forgotten","lots":[{"lot":"01a294f2-892a-7014-82a2-132a1699265b","points":4,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":-4}', '\xe3d6046c82d8ea99d012a68800d1bd07e406090c5a20a3cbb27f5c2acafcc4c7', 45, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 15, '01a294f2-8b2e-7266-8c18-b185b5a72539', 'expire', -42, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294f2-892a-7014-82a2-132a1699265b","points":-42,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x6a1dbab43bc6c7b7f43827c2eeabbf34fd11992feaec8d5962669c32ab4cb331', 3, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 16, '01a294f2-8b2e-7347-bfb5-436ed074eff2', 'expire', -3, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294f2-8a16-7d00-acdb-582a7d1f4daa","points":-3,"reference":"sorry","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x6f2e05d2b427b204ab13e75b1b4e3c210c433fd3979dac46db9b0cd2a62340a1', 0, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 17, '01a294f2-8b35-7018-ae65-c6481d6ffda0', 'refund', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'late', '\x636de462c7f6e4c3d1294bc51b5f5278', '01a294f2-892a-7014-82a2-132a1699265b', '{"programVersion":1,"amount":"10.30","currency":"EUR","refund":{"amountLeft":"0.00","owed":66,"alreadyExpired":42,"forgiven":24},"follows":"atlas","tierCredit":[{"month":202501,"points":-66}]}', '\x09f1c309c5780d38681b74f1b7332d2923d4d6b563e5bf64f8d85a35abd97c8f', 0, 0, 0),
	('01a294f2-8a90-7cea-94a2-17b9967a1e93', 3, '01a294f2-8b48-7812-8920-a4d46d884fd0', 'expire', -8, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294f2-8a90-7ce9-b9b9-663f4f1f7574","points":-8,"reference":"pen","expiresAt":"2025-02-09T23:00:00Z"}]}', '\xe535d7974564cdfe84dee7ee847954b643b532a79de80bf59e52817a15b438b6', 7, 0, 0),
	('01a294f2-8a90-7cea-94a2-17b9967a1e93', 4, '01a294f2-8b49-79bf-9530-baabc17af554', 'expire', -7, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294f2-8ab7-7de6-a81c-5722a79849ef","points":-7,"reference":"gift","expiresAt":"2025-02-09T23:00:00Z"}]}', '\xe61f0932a10ce8b8c10b995cf32cc986c4052ebc321a8cd0e5e6ec0e7f7efe82', 0, 0, 0),
	('01a294f2-8a90-7cea-94a2-17b9967a1e93', 5, '01a294f2-8b4d-7bfe-a8c1-0c55d6bccdc5', 'merge', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'same', NULL, '01a294f2-8b4c-7f9f-b383-77e5419576ef', '{"otherAccount":"01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca","lots":[],"tierCredit":[{"month":202501,"points":-8}]}', '\xd59a25b11df6770b0313765cd9b1231cba293c581c46bf6b7aeea23d00bac889', 0, 0, 0),
	('01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 18, '01a294f2-8b4c-7f9f-b383-77e5419576ef', 'merge', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'same', '\x45faec9999b6ef9004e3c3a55b77ed01', NULL, '{"otherAccount":"01a294f2-8a90-7cea-94a2-17b9967a1e93","otherActivityAt":"2025-01-10T12:00:00Z","lots":[],"tierCredit":[{"month":202501,"points":8}]}', '\x804d96488eb24721f3714d65bc2254be0f807c170b48b50885f05fdc4d070ccb', 0, 0, 0),
	('01a294f2-8ac3-7aeb-b855-8a108edff975', 3, '01a294f2-8b62-754c-9fea-54951e90d95e', 'erase', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[],"tierCredit":[{"month":202501,"points":-2}]}', '\x697c5fb64f1f5ad521b7d5d2ca62c36d385456125fc483c911b10abaab3afff7', 0, 0, 0),
	('01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 7, '01a294f2-8ba3-7edf-bbc8-4576ca399e21', 'repay', 0, '2025-01-11 12:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"repaid":[{"lot":"01a294f2-8b15-7f25-a65b-8c97d840f98a","points":-4,"reference":"slow","availableAt":"2025-01-11T12:00:00Z"}],"debt":-4}', '\x112caf0995daaa163b50288ff02b391e7a72a6b0c9ee61dfa8830e8d58c05618', 6, 0, 0),
	('01a294f2-8dcb-7c41-9541-38afec5ca3d0', 1, '01a294f2-8dcc-72e3-8db7-516f34239561', 'earn', 41, '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 'import-bbdd6dd1444e129608d8d485c8798e57-1', '\xf4644748557700044cff6d27b4cad635', NULL, '{"programVersion":1,"amount":"20.50","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"earning":{"basePoints":41,"bonus":0,"points":41},"imported":true,"lots":[{"lot":"01a294f2-8dcc-72e3-8db7-516f34239561","points":41,"reference":"import-bbdd6dd1444e129608d8d485c8798e57-1","expiresAt":"2025-02-04T23:00:00Z"}],"tierCredit":[{"month":202501,"points":41}]}', '\x08e117da0b7330200476ed9feb0c1e7283b407cdc3af3dded769c90547ddb7be', 41, 0, 0),
	('01a294f2-8dcb-7c41-9541-38afec5ca3d0', 2, '01a294f2-8dce-74f3-bd33-13cd8d697364', 'earn', 61, '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 'import-04762fa58aa20447d56009aef7450f4a-1', '\x7f764a2624e1984a513c61395a283b96', NULL, '{"programVersion":1,"amount":"20.50","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"tier":{"name":"Jade","threshold":20,"multiplier":"1.5"}},"earning":{"basePoints":41,"bonus":0,"points":61},"ownExpiry":"2030-01-01T23:00:00Z","imported":true,"lots":[{"lot":"01a294f2-8dce-74f3-bd33-13cd8d697364","points":61,"reference":"import-04762fa58aa20447d56009aef7450f4a-1","expiresAt":"2030-01-01T23:00:00Z"}],"tierCredit":[{"month":202501,"points":61}]}', '\x6ef4b40248f4cc48262402033ca965b4e4d1840b82bd6355af9e3113e7b0d668', 102, 0, 0),
	('01a294f2-8dcb-7c41-9541-38afec5ca3d0', 3, '01a294f2-8dce-7d22-a1d5-d457e3afee7f', 'refund', -6, '2025-01-05 23:00:00+00', '2025-03-01 00:00:00+00', 'import-fad01f85e2383a85a790709801c857c1-1', '\x1d85858506310169e68717aecbb80d82', NULL, '{"programVersion":1,"amount":"3","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"imported":true,"refund":{"owed":6,"alreadyExpired":0,"forgiven":0},"lots":[{"lot":"01a294f2-8dcc-72e3-8db7-516f34239561","points":-6,"reference":"import-bbdd6dd1444e129608d8d485c8798e57-1","expiresAt":"2025-02-04T23:00:00Z"}],"tierCredit":[{"month":202501,"points":-6}]}', '\xf0ad8958bb005915fdc392c0cfb58429dbd0cc7f0342e466767dce495b85b2ea', 96, 0, 0),
	('01a294f2-8dcb-7c41-9541-38afec5ca3d0', 4, '01a294f2-8dcf-7e39-bdef-033a72c98f22', 'expire', -35, '2025-02-04 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294f2-8dcc-72e3-8db7-516f34239561","points":-35,"reference":"import-bbdd6dd1444e129608d8d485c8798e57-1","expiresAt":"2025-02-04T23:00:00Z"}]}', '\x41f83afcc5fa316268898ce550cadc9d8f0a1c30c2038afe023c8b3a75748e2b', 61, 0, 0),
	('01a294f2-8e28-7f5a-81ed-a62d6aa2cfe9', 1, '01a294f2-8e2e-7916-b09a-d2fc5a5c0109', 'earn', 90, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'sent', '\x3c60756c968ad06163b1ea263c69d862', NULL, '{"programVersion":3,"amount":"90","currency":"EUR","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":90,"bonus":0,"points":90},"lots":[{"lot":"01a294f2-8e2e-7916-b09a-d2fc5a5c0109","points":90,"reference":"sent","expiresAt":"2025-09-01T22:00:00Z","inactivity":"P6M Europe/Paris"}],"tierCredit":[{"month":202503,"points":90}]}', '\xffc4a81097ea37edc71d6e2f96a97b8a9d01b5f6e1a131ec840c6e296e7dfedb', 90, 0, 0),
	('01a294f2-8e28-7f5a-81ed-a62d6aa2cfe9', 2, '01a294f2-8e7d-7b85-98d3-d620808dc5e3', 'hold', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'open', '\x838d5b7f3cee4773189c71701f5b106f', NULL, '{"holdExpiresAt":"2025-03-01T00:15:00Z","lots":[{"lot":"01a294f2-8e2e-7916-b09a-d2fc5a5c0109","points":-5,"reference":"sent","expiresAt":"2025-09-01T22:00:00Z","inactivity":"P6M Europe/Paris"}],"held":5}', '\x64a7f54a46ce2a343ea3ad9748005e8f34adead37818797d95dd47929c9886b1', 85, 5, 0);
INSERT INTO tenant_t347fe945ae60.lots VALUES
	('01a294f2-8890-77fd-9627-e63af15516b0', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 1, 'welcome', '2025-01-10 12:00:00+00', NULL, '2025-01-20 08:30:00+00', '', 20, 0, 0, 'empty'),
	('01a294f2-8ac3-7a37-81e2-ab7dc077fac2', '01a294f2-8ac3-7aeb-b855-8a108edff975', 1, 'brief', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 2, 0, 0, 'empty'),
	('01a294f2-8abe-7185-b40b-7023a1f59ff7', '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 1, 'cap', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 6, 0, 0, 'empty'),
	('01a294f2-8aca-72b4-9ea1-3a14ea4450c6', '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 2, 'parting', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 2, 0, 0, 'empty'),
	('01a294f2-892a-7014-82a2-132a1699265b', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 2, 'atlas', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 66, 0, 0, 'empty'),
	('01a294f2-8a16-7d00-acdb-582a7d1f4daa', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 6, 'sorry', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 3, 0, 3, 'empty'),
	('01a294f2-8a90-7ce9-b9b9-663f4f1f7574', '01a294f2-8a90-7cea-94a2-17b9967a1e93', 1, 'pen', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 8, 0, 8, 'empty'),
	('01a294f2-8ab7-7de6-a81c-5722a79849ef', '01a294f2-8a90-7cea-94a2-17b9967a1e93', 2, 'gift', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 7, 0, 7, 'empty'),
	('01a294f2-8b15-7f25-a65b-8c97d840f98a', '01a294f2-8abe-7c11-bcb9-e38f94ec2f0d', 6, 'slow', '2025-01-10 12:00:00+00', '2025-01-11 12:00:00+00', NULL, '', 10, 6, 0, 'available'),
	('01a294f2-8dcc-72e3-8db7-516f34239561', '01a294f2-8dcb-7c41-9541-38afec5ca3d0', 1, 'import-bbdd6dd1444e129608d8d485c8798e57-1', '2025-01-04 23:00:00+00', NULL, '2025-02-04 23:00:00+00', '', 41, 0, 35, 'empty'),
	('01a294f2-8dce-74f3-bd33-13cd8d697364', '01a294f2-8dcb-7c41-9541-38afec5ca3d0', 2, 'import-04762fa58aa20447d56009aef7450f4a-1', '2025-01-04 23:00:00+00', NULL, '2030-01-01 23:00:00+00', '', 61, 61, 0, 'available'),
	('01a294f2-8e2e-7916-b09a-d2fc5a5c0109', '01a294f2-8e28-7f5a-81ed-a62d6aa2cfe9', 1, 'sent', '2025-03-01 00:00:00+00', NULL, NULL, 'P6M Europe/Paris', 90, 85, 0, 'available');
INSERT INTO tenant_t347fe945ae60.migrations VALUES
	('20261220185645_Initial', '10.0.15');
INSERT INTO tenant_t347fe945ae60.notes VALUES
	('01a294f2-892a-7014-82a2-132a1699265b', NULL, NULL, NULL, NULL, '["book"]'),
	('01a294f2-8a16-7d00-acdb-582a7d1f4daa', NULL, NULL, 'Queue', NULL, NULL),
	('01a294f2-8a25-7c97-9399-3176fe678d9f', NULL, NULL, 'Slip', NULL, NULL),
	('01a294f2-8e2e-7916-b09a-d2fc5a5c0109', 'Boots', '{"size":39}', NULL, 'till 3', NULL);
INSERT INTO tenant_t347fe945ae60.open_holds VALUES
	('01a294f2-8e7d-7b85-98d3-d620808dc5e3', '01a294f2-8e28-7f5a-81ed-a62d6aa2cfe9', 'open', '2025-03-01 00:15:00+00', '[{"lot":"01a294f2-8e2e-7916-b09a-d2fc5a5c0109","points":-5,"reference":"sent","expiresAt":"2025-09-01T22:00:00Z","inactivity":"P6M Europe/Paris"}]');
INSERT INTO tenant_t347fe945ae60.outbox OVERRIDING SYSTEM VALUE VALUES
	(28, '{01a294f2-8e7d-7b85-98d3-d620808dc5e3}', '{01a294f2-8e28-7f5a-81ed-a62d6aa2cfe9}', '{loyalty.entry.hold}', '{"2025-03-01 00:00:00+00"}', '{2}', '{0}', '{NULL}');
INSERT INTO tenant_t347fe945ae60.programs VALUES
	(1, '{"version":1,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"pendingDays":0,"expiry":{"kind":"rolling","days":30},"expiryWarningDays":14,"shortfall":"debt","tiers":{"levels":[{"name":"Jade","threshold":20,"multiplier":"1.5"}]}}'),
	(2, '{"version":2,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-01-10T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":1,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"levels":[{"name":"Jade","threshold":20,"multiplier":"1"}]}}'),
	(3, '{"version":3,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-03-01T00:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":0,"expiry":{"kind":"inactivity","months":6},"expiryWarningDays":14,"shortfall":"debt","tiers":{"levels":[]}}');
INSERT INTO tenant_t347fe945ae60.promotions OVERRIDING SYSTEM VALUE VALUES
	('books', '{"id":"books","multiplier":"2","bonus":5,"tags":["book"]}', 1);
INSERT INTO tenant_t347fe945ae60.relay VALUES
	(1, 0, NULL);
INSERT INTO tenant_t347fe945ae60.review VALUES
	(1, '2025-03-01 00:00:00+00', NULL, 14);
INSERT INTO tenant_t347fe945ae60.reward_claims VALUES
	('01a294f2-89aa-76f3-99ce-8dba485006c1', '01a294f2-8883-79f1-8cb0-cf8ce0cbd2ca', 'kite');
INSERT INTO tenant_t347fe945ae60.rewards OVERRIDING SYSTEM VALUE VALUES
	('kite', 'kite', 30, 2, NULL, 1);
INSERT INTO tenant_t347fe945ae60.rulebook VALUES
	(1, '45b5792c-9858-4519-a27b-3d5d6e0107b5');
INSERT INTO tenant_t347fe945ae60.upload_parts VALUES
	('01a294f2-8c12-7d09-a985-46743c4fc71a', 0, '\x656d61696c2c646174652c746f74616c2c657870697265730a706174406578616d706c652e636f6d2c323032352d30312d30352c32302e35302c0a706174406578616d706c652e636f6d2c323032352d30312d30352c32302e35302c323033302d30312d30310a706174406578616d706c652e636f6d2c323032352d30312d30362c2d332c');
INSERT INTO tenant_t347fe945ae60.uploads OVERRIDING SYSTEM VALUE VALUES
	('01a294f2-8c12-7d09-a985-46743c4fc71a', '2025-03-01 00:00:00+00', 'key:ca66ad61e61ceb04', '{"columns":[],"dryRun":false,"skipInvalid":false}', 133, 'done', '2025-03-02 00:00:00+00', 1, 3, 3, '{"applied":3,"alreadyApplied":0,"skipped":0,"rejected":0,"rejectedRows":[],"dryRun":false,"layout":{"format":"utf-8 text with commas","headerLine":1,"headers":["email","date","total","expires"],"columns":[{"field":"member","header":"email"},{"field":"date","header":"date"},{"field":"amount","header":"total","readAs":"decimal point"},{"field":"expires","header":"expires"}]},"preview":[{"line":2,"type":"earn","member":"pat@example.com","reference":"import-bbdd6dd1444e129608d8d485c8798e57-1","occurredAt":"2025-01-04T23:00:00Z","amount":"20.50"},{"line":3,"type":"earn","member":"pat@example.com","reference":"import-04762fa58aa20447d56009aef7450f4a-1","occurredAt":"2025-01-04T23:00:00Z","amount":"20.50"},{"line":4,"type":"refund","member":"pat@example.com","reference":"import-fad01f85e2383a85a790709801c857c1-1","occurredAt":"2025-01-05T23:00:00Z","amount":"3"}]}', false, 1);
INSERT INTO tenant_t347fe945ae60.webhooks OVERRIDING SYSTEM VALUE VALUES
	('crm', 'https://crm.example/hook', '{}', true, 'whsec_QYlGjxIwbwtZ+9XaUZCRp6oNz5wsqxUftK/MjpTwodc=', NULL, NULL, 1, 40);
SELECT pg_catalog.setval('loyalty.tenants_position_seq', 3, true);
SELECT pg_catalog.setval('tenant_t347fe945ae60.accounts_position_seq', 31, true);
SELECT pg_catalog.setval('tenant_t347fe945ae60.audit_position_seq', 47, true);
SELECT pg_catalog.setval('tenant_t347fe945ae60.keys_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_t347fe945ae60.outbox_position_seq', 28, true);
SELECT pg_catalog.setval('tenant_t347fe945ae60.promotions_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_t347fe945ae60.rewards_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_t347fe945ae60.uploads_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_t347fe945ae60.webhooks_position_seq', 1, true);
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
ALTER TABLE ONLY tenant_t347fe945ae60.accounts
    ADD CONSTRAINT pk_accounts PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t347fe945ae60.activity
    ADD CONSTRAINT pk_activity PRIMARY KEY (slot, type);
ALTER TABLE ONLY tenant_t347fe945ae60.audit
    ADD CONSTRAINT pk_audit PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_t347fe945ae60.deliveries
    ADD CONSTRAINT pk_deliveries PRIMARY KEY (webhook_id, event_position);
ALTER TABLE ONLY tenant_t347fe945ae60.events
    ADD CONSTRAINT pk_events PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_t347fe945ae60.expiry_totals
    ADD CONSTRAINT pk_expiry_totals PRIMARY KEY (account_id, expires_at);
ALTER TABLE ONLY tenant_t347fe945ae60.feed
    ADD CONSTRAINT pk_feed PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t347fe945ae60.inbox
    ADD CONSTRAINT pk_inbox PRIMARY KEY (digest);
ALTER TABLE ONLY tenant_t347fe945ae60.keys
    ADD CONSTRAINT pk_keys PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t347fe945ae60.ledger
    ADD CONSTRAINT pk_ledger PRIMARY KEY (account_id, sequence);
ALTER TABLE ONLY tenant_t347fe945ae60.lots
    ADD CONSTRAINT pk_lots PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t347fe945ae60.migrations
    ADD CONSTRAINT pk_migrations PRIMARY KEY (migration_id);
ALTER TABLE ONLY tenant_t347fe945ae60.notes
    ADD CONSTRAINT pk_notes PRIMARY KEY (entry_id);
ALTER TABLE ONLY tenant_t347fe945ae60.open_holds
    ADD CONSTRAINT pk_open_holds PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t347fe945ae60.outbox
    ADD CONSTRAINT pk_outbox PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_t347fe945ae60.programs
    ADD CONSTRAINT pk_programs PRIMARY KEY (version);
ALTER TABLE ONLY tenant_t347fe945ae60.promotions
    ADD CONSTRAINT pk_promotions PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t347fe945ae60.relay
    ADD CONSTRAINT pk_relay PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t347fe945ae60.review
    ADD CONSTRAINT pk_review PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t347fe945ae60.reward_claims
    ADD CONSTRAINT pk_reward_claims PRIMARY KEY (entry_id);
ALTER TABLE ONLY tenant_t347fe945ae60.rewards
    ADD CONSTRAINT pk_rewards PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t347fe945ae60.rulebook
    ADD CONSTRAINT pk_rulebook PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t347fe945ae60.upload_parts
    ADD CONSTRAINT pk_upload_parts PRIMARY KEY (upload_id, number);
ALTER TABLE ONLY tenant_t347fe945ae60.uploads
    ADD CONSTRAINT pk_uploads PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t347fe945ae60.webhooks
    ADD CONSTRAINT pk_webhooks PRIMARY KEY (id);
CREATE INDEX ix_hosts_tenant_id ON loyalty.hosts USING btree (tenant_id);
CREATE INDEX ix_tenants_position ON loyalty.tenants USING btree ("position");
CREATE UNIQUE INDEX ix_accounts_member ON tenant_t347fe945ae60.accounts USING btree (member) WHERE (member IS NOT NULL);
CREATE INDEX ix_accounts_merged ON tenant_t347fe945ae60.accounts USING btree (member) WHERE (merged_into IS NOT NULL);
CREATE INDEX ix_accounts_next_due_at ON tenant_t347fe945ae60.accounts USING btree (next_due_at) WHERE (next_due_at IS NOT NULL);
CREATE INDEX ix_accounts_position ON tenant_t347fe945ae60.accounts USING btree ("position");
CREATE UNIQUE INDEX ix_audit_entry_id ON tenant_t347fe945ae60.audit USING btree (entry_id);
CREATE INDEX ix_deliveries_due ON tenant_t347fe945ae60.deliveries USING btree (webhook_id, next_attempt_at, event_position) WHERE (next_attempt_at IS NOT NULL);
CREATE INDEX ix_expiry_totals_expires_at ON tenant_t347fe945ae60.expiry_totals USING btree (expires_at) WHERE (NOT warned);
CREATE INDEX ix_inbox_received_at ON tenant_t347fe945ae60.inbox USING btree (received_at);
CREATE INDEX ix_keys_position ON tenant_t347fe945ae60.keys USING btree ("position");
CREATE UNIQUE INDEX ix_keys_secret_hash ON tenant_t347fe945ae60.keys USING btree (secret_hash);
CREATE INDEX ix_ledger_follow_ups ON tenant_t347fe945ae60.ledger USING btree (parent_id) WHERE (parent_id IS NOT NULL);
CREATE UNIQUE INDEX ix_ledger_hold_closes_once ON tenant_t347fe945ae60.ledger USING btree (parent_id) WHERE (type = ANY ('{capture,release,lapse}'::text[]));
CREATE UNIQUE INDEX ix_ledger_reference_type ON tenant_t347fe945ae60.ledger USING btree (reference, type) WHERE (fingerprint IS NOT NULL);
CREATE INDEX ix_lots_pending ON tenant_t347fe945ae60.lots USING btree (account_id, available_at) WHERE (state = 'pending'::text);
CREATE INDEX ix_lots_spending_order ON tenant_t347fe945ae60.lots USING btree (account_id, inactivity, expires_at, earned_at, sequence) WHERE (state = 'available'::text);
CREATE INDEX ix_open_holds_account_id_expires_at ON tenant_t347fe945ae60.open_holds USING btree (account_id, expires_at);
CREATE INDEX ix_promotions_position ON tenant_t347fe945ae60.promotions USING btree ("position");
CREATE INDEX ix_reward_claims_account_id_reward_id ON tenant_t347fe945ae60.reward_claims USING btree (account_id, reward_id);
CREATE INDEX ix_rewards_position ON tenant_t347fe945ae60.rewards USING btree ("position");
CREATE INDEX ix_uploads_due_at ON tenant_t347fe945ae60.uploads USING btree (due_at);
CREATE INDEX ix_uploads_position ON tenant_t347fe945ae60.uploads USING btree ("position");
CREATE INDEX ix_webhooks_position ON tenant_t347fe945ae60.webhooks USING btree ("position");
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON tenant_t347fe945ae60.audit FOR EACH ROW EXECUTE FUNCTION tenant_t347fe945ae60.refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON tenant_t347fe945ae60.ledger FOR EACH ROW EXECUTE FUNCTION tenant_t347fe945ae60.refuse_change();
CREATE TRIGGER never_deleted BEFORE DELETE ON tenant_t347fe945ae60.accounts FOR EACH ROW EXECUTE FUNCTION tenant_t347fe945ae60.refuse_change();
CREATE TRIGGER never_emptied BEFORE TRUNCATE ON tenant_t347fe945ae60.audit FOR EACH STATEMENT EXECUTE FUNCTION tenant_t347fe945ae60.refuse_change();
CREATE TRIGGER never_emptied BEFORE TRUNCATE ON tenant_t347fe945ae60.ledger FOR EACH STATEMENT EXECUTE FUNCTION tenant_t347fe945ae60.refuse_change();
ALTER TABLE ONLY loyalty.hosts
    ADD CONSTRAINT fk_hosts_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES loyalty.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY tenant_t347fe945ae60.deliveries
    ADD CONSTRAINT fk_deliveries_webhooks_webhook_id FOREIGN KEY (webhook_id) REFERENCES tenant_t347fe945ae60.webhooks(id) ON DELETE CASCADE;
ALTER TABLE ONLY tenant_t347fe945ae60.upload_parts
    ADD CONSTRAINT fk_upload_parts_uploads_upload_id FOREIGN KEY (upload_id) REFERENCES tenant_t347fe945ae60.uploads(id) ON DELETE CASCADE;
