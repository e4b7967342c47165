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
CREATE TABLE tenant_shop.deliveries (
    webhook_id text NOT NULL,
    event_position bigint NOT NULL,
    status text NOT NULL,
    failures integer NOT NULL,
    next_attempt_at timestamp with time zone,
    attempts text NOT NULL,
    CONSTRAINT deliveries_status CHECK (((status = ANY (ARRAY['pending'::text, 'succeeded'::text, 'failed'::text])) AND ((status = 'pending'::text) = (next_attempt_at IS NOT NULL))))
);
CREATE TABLE tenant_shop.events (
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
    WHEN (points > 0) THEN '{earn,reverse,adjust,transfer,merge,erase}'::text[]
    WHEN (points < 0) THEN '{redeem,refund,capture,expire,adjust,transfer,merge,erase}'::text[]
    ELSE '{earn,refund,hold,release,lapse,repay,merge,erase}'::text[]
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
    shares text NOT NULL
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
CREATE TABLE tenant_shop.webhooks (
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
	('shop', '2026-12-21 10:34:42.34917+00', '20261220185645_Initial', 2);
INSERT INTO tenant_shop.accounts OVERRIDING SYSTEM VALUE VALUES
	('01a2982b-31e3-7eb2-90a0-611bb2997c1b', 'di@example.com', 1, '\x4d2f9c424dd176d59143aa6ed6bd3ef5de4dc11f8d203a830060b7dc4fa26f28', NULL, '2026-12-21 10:34:57.210993+00', '202612:25', NULL, '[]', '{}', NULL, NULL, 1, 25, 0, 0),
	('01a2982b-4a97-7476-9716-b48ae43bcf82', 'ann@example.com', 3, '\x33066d42864268304c53c53fd42c262efffb4eeff6f1256cea5369e1ff0f885b', NULL, '2025-01-06 15:00:00+00', '202501:110', NULL, '[]', '{}', NULL, NULL, 3, 110, 0, 0),
	('01a2982b-4c1d-74bf-aec5-84e454c62f9d', 'bob@example.com', 1, '\xb3150f01dfe02af1281b8f567e413a5499f9e458755cf6bf59b0bb46aaaf92fb', NULL, '2025-01-07 15:00:00+00', '202501:25', NULL, '[]', '{}', NULL, NULL, 4, 25, 0, 0),
	('01a2982b-6b5a-74ab-80dc-c2ca0da2b6d6', 'fay@example.com', 2, '\x815cb9b8d4a8bf059b7063d4b59042083c09d59d6f75abaa3d7b1d3177559f08', NULL, '2025-03-01 09:00:00+00', '202503:30', NULL, '[]', '{}', NULL, NULL, 5, 30, 0, 0),
	('01a2982b-8b54-71f0-95c1-34c069c760d1', 'cy', 3, '\x6dc6640675bb69a8d656fdcff8d2254649838102b161d8bfa71ea7e229c2709b', NULL, '2025-01-31 23:00:00+00', '202502:16', NULL, '[]', '{}', NULL, NULL, 6, 16, 0, 0),
	('01a2982b-32e8-728c-a0d3-15bfe6a8f07b', 'ed@example.com', 2, '\x48e26fec3e2572859dceaead7af14a4f655e741243082fbf9e55c891ba05e0d0', NULL, '2026-12-21 10:35:21.145249+00', '202612:7', NULL, '[]', '{}', NULL, NULL, 2, 2, 0, 0);
INSERT INTO tenant_shop.activity VALUES
	('2026-12-21 10:30:00+00', 'loyalty.entry.earn', 32),
	('2025-01-05 15:00:00+00', 'loyalty.entry.earn', 100),
	('2025-01-05 15:00:00+00', 'loyalty.entry.refund', -30),
	('2025-01-07 15:00:00+00', 'loyalty.entry.earn', 25),
	('2025-01-06 15:00:00+00', 'loyalty.entry.earn', 40),
	('2025-03-02 09:00:00+00', 'loyalty.entry.refund', -20),
	('2025-03-01 09:00:00+00', 'loyalty.entry.earn', 50),
	('2025-01-31 23:00:00+00', 'loyalty.entry.earn', 20),
	('2026-12-21 10:30:00+00', 'loyalty.entry.redeem', -5),
	('2025-02-02 23:00:00+00', 'loyalty.entry.refund', -4);
INSERT INTO tenant_shop.audit OVERRIDING SYSTEM VALUE VALUES
	(1, '2026-12-21 10:34:44.322018+00', 'command-line', 'tenant.create', NULL, '{"id":"shop","hosts":["shop.test"],"createdAt":"2026-12-21T10:34:42.34917Z"}', 'shop', NULL, NULL, NULL),
	(2, '2026-12-21 10:34:45.062348+00', 'command-line', 'key.create', NULL, '{"id":"1bf46c52af921209","name":"first key","scopes":["admin"],"createdAt":"2026-12-21T10:34:44.578546Z","revokedAt":null}', '1bf46c52af921209', NULL, NULL, NULL),
	(3, '2026-12-21 10:34:46.405031+00', 'operator', 'program.update', '{"version":0,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '{"version":1,"currency":"USD","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '1', NULL, NULL, NULL),
	(4, '2026-12-21 10:34:57.3862+00', 'command-line', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":25,"pending":0,"held":0}', NULL, '01a2982b-31e3-7eb2-90a0-611bb2997c1b', '01a2982b-31f9-7d24-8cb5-668c267c00f5', 1),
	(5, '2026-12-21 10:34:57.640466+00', 'command-line', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":7,"pending":0,"held":0}', NULL, '01a2982b-32e8-728c-a0d3-15bfe6a8f07b', '01a2982b-32e8-7e96-aaa0-24f4fe941db1', 1),
	(6, '2026-12-21 10:35:03.705764+00', 'command-line', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":100,"pending":0,"held":0}', NULL, '01a2982b-4a97-7476-9716-b48ae43bcf82', '01a2982b-4ab0-785e-ae28-f9c0838a3205', 1),
	(7, '2026-12-21 10:35:03.990096+00', 'command-line', 'refund', '{"available":100,"pending":0,"held":0}', '{"available":70,"pending":0,"held":0}', NULL, '01a2982b-4a97-7476-9716-b48ae43bcf82', '01a2982b-4c06-72a4-bbe8-26e996f63cda', 2),
	(8, '2026-12-21 10:35:04.08661+00', 'command-line', 'earn', '{"available":70,"pending":0,"held":0}', '{"available":110,"pending":0,"held":0}', NULL, '01a2982b-4a97-7476-9716-b48ae43bcf82', '01a2982b-4c16-7cd2-a7b4-7122498a3696', 3),
	(9, '2026-12-21 10:35:04.093925+00', 'command-line', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":25,"pending":0,"held":0}', NULL, '01a2982b-4c1d-74bf-aec5-84e454c62f9d', '01a2982b-4c1e-7b8d-a0a6-0e672ca45075', 1),
	(10, '2026-12-21 10:35:12.106175+00', 'command-line', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":50,"pending":0,"held":0}', NULL, '01a2982b-6b5a-74ab-80dc-c2ca0da2b6d6', '01a2982b-6b73-7575-af1d-a5587736c7d5', 1),
	(11, '2026-12-21 10:35:12.401402+00', 'command-line', 'refund', '{"available":50,"pending":0,"held":0}', '{"available":30,"pending":0,"held":0}', NULL, '01a2982b-6b5a-74ab-80dc-c2ca0da2b6d6', '01a2982b-6cbd-7534-90a8-a7810175adb6', 2),
	(12, '2026-12-21 10:35:20.279142+00', 'command-line', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":10,"pending":0,"held":0}', NULL, '01a2982b-8b54-71f0-95c1-34c069c760d1', '01a2982b-8b63-7a6b-b556-bef030e7aced', 1),
	(13, '2026-12-21 10:35:20.602203+00', 'command-line', 'earn', '{"available":10,"pending":0,"held":0}', '{"available":20,"pending":0,"held":0}', NULL, '01a2982b-8b54-71f0-95c1-34c069c760d1', '01a2982b-8c9a-7889-bcf0-035881300d36', 2),
	(14, '2026-12-21 10:35:20.63547+00', 'command-line', 'refund', '{"available":20,"pending":0,"held":0}', '{"available":16,"pending":0,"held":0}', NULL, '01a2982b-8b54-71f0-95c1-34c069c760d1', '01a2982b-8ced-7f5c-aeb8-d6a8d6907a78', 3),
	(15, '2026-12-21 10:35:21.145249+00', 'operator', 'redeem', '{"available":7,"pending":0,"held":0}', '{"available":2,"pending":0,"held":0}', NULL, '01a2982b-32e8-728c-a0d3-15bfe6a8f07b', '01a2982b-8ecf-7121-aacd-71784de7851d', 2);
INSERT INTO tenant_shop.events VALUES
	(1, '01a2982b-31f9-7d24-8cb5-668c267c00f5', '01a2982b-31e3-7eb2-90a0-611bb2997c1b', 'loyalty.entry.earn', '2026-12-21 10:34:57.210993+00', '2026-12-21 10:34:59.215251+00', 1, NULL),
	(2, '01a2982b-32e8-7e96-aaa0-24f4fe941db1', '01a2982b-32e8-728c-a0d3-15bfe6a8f07b', 'loyalty.entry.earn', '2026-12-21 10:34:57.210993+00', '2026-12-21 10:34:59.215251+00', 1, NULL),
	(3, '01a2982b-4ab0-785e-ae28-f9c0838a3205', '01a2982b-4a97-7476-9716-b48ae43bcf82', 'loyalty.entry.earn', '2025-01-05 15:00:00+00', '2026-12-21 10:35:05.563311+00', 1, NULL),
	(4, '01a2982b-4c06-72a4-bbe8-26e996f63cda', '01a2982b-4a97-7476-9716-b48ae43bcf82', 'loyalty.entry.refund', '2025-01-05 15:00:00+00', '2026-12-21 10:35:05.563311+00', 2, NULL),
	(5, '01a2982b-4c16-7cd2-a7b4-7122498a3696', '01a2982b-4a97-7476-9716-b48ae43bcf82', 'loyalty.entry.earn', '2025-01-06 15:00:00+00', '2026-12-21 10:35:05.563311+00', 3, NULL),
	(6, '01a2982b-4c1e-7b8d-a0a6-0e672ca45075', '01a2982b-4c1d-74bf-aec5-84e454c62f9d', 'loyalty.entry.earn', '2025-01-07 15:00:00+00', '2026-12-21 10:35:05.563311+00', 1, NULL),
	(7, '01a2982b-6b73-7575-af1d-a5587736c7d5', '01a2982b-6b5a-74ab-80dc-c2ca0da2b6d6', 'loyalty.entry.earn', '2025-03-01 09:00:00+00', '2026-12-21 10:35:13.924691+00', 1, NULL),
	(8, '01a2982b-6cbd-7534-90a8-a7810175adb6', '01a2982b-6b5a-74ab-80dc-c2ca0da2b6d6', 'loyalty.entry.refund', '2025-03-02 09:00:00+00', '2026-12-21 10:35:13.924691+00', 2, NULL),
	(9, '01a2982b-8b63-7a6b-b556-bef030e7aced', '01a2982b-8b54-71f0-95c1-34c069c760d1', 'loyalty.entry.earn', '2025-01-31 23:00:00+00', '2026-12-21 10:35:21.49209+00', 1, NULL),
	(10, '01a2982b-8c9a-7889-bcf0-035881300d36', '01a2982b-8b54-71f0-95c1-34c069c760d1', 'loyalty.entry.earn', '2025-01-31 23:00:00+00', '2026-12-21 10:35:21.49209+00', 2, NULL),
	(11, '01a2982b-8ced-7f5c-aeb8-d6a8d6907a78', '01a2982b-8b54-71f0-95c1-34c069c760d1', 'loyalty.entry.refund', '2025-02-02 23:00:00+00', '2026-12-21 10:35:21.49209+00', 3, NULL),
	(12, '01a2982b-8ecf-7121-aacd-71784de7851d', '01a2982b-32e8-728c-a0d3-15bfe6a8f07b', 'loyalty.entry.redeem', '2026-12-21 10:35:21.145249+00', '2026-12-21 10:35:21.49209+00', 2, NULL);
INSERT INTO tenant_shop.feed VALUES
	(1, 12, 0);
INSERT INTO tenant_shop.keys OVERRIDING SYSTEM VALUE VALUES
	('1bf46c52af921209', 'first key', '["admin"]', '\xa6fa80774383ee2d8ed91fbccc62073b77a15b5569b604e20fea31b19cdf0ba6', '2026-12-21 10:34:44.578546+00', NULL, 1);
INSERT INTO tenant_shop.ledger VALUES
	('01a2982b-31e3-7eb2-90a0-611bb2997c1b', 1, '01a2982b-31f9-7d24-8cb5-668c267c00f5', 'earn', 25, '2026-12-21 10:34:57.210993+00', '2026-12-21 10:34:57.3862+00', 'import-d5f8d3839ed4c56779c2f6d3d6c47f0f-1', '\x99e6ad708f1de96faa0983277cc9a834', NULL, '{"programVersion":1,"imported":true,"lots":[{"lot":"01a2982b-31f9-7d24-8cb5-668c267c00f5","points":25,"reference":"import-d5f8d3839ed4c56779c2f6d3d6c47f0f-1"}],"tierCredit":[{"month":202612,"points":25}]}', '\x4d2f9c424dd176d59143aa6ed6bd3ef5de4dc11f8d203a830060b7dc4fa26f28', 25, 0, 0),
	('01a2982b-32e8-728c-a0d3-15bfe6a8f07b', 1, '01a2982b-32e8-7e96-aaa0-24f4fe941db1', 'earn', 7, '2026-12-21 10:34:57.210993+00', '2026-12-21 10:34:57.640466+00', 'import-d68ba650c52659beb92a38bd7ea4724d-1', '\x65b65148d96d14dc0092c1c8eb73d247', NULL, '{"programVersion":1,"imported":true,"lots":[{"lot":"01a2982b-32e8-7e96-aaa0-24f4fe941db1","points":7,"reference":"import-d68ba650c52659beb92a38bd7ea4724d-1"}],"tierCredit":[{"month":202612,"points":7}]}', '\xb408905d8fb4f63aa055962041d361a10700567e4c75ffa721049f8683c7d2ee', 7, 0, 0),
	('01a2982b-4a97-7476-9716-b48ae43bcf82', 1, '01a2982b-4ab0-785e-ae28-f9c0838a3205', 'earn', 100, '2025-01-05 15:00:00+00', '2026-12-21 10:35:03.705764+00', '#1', '\x604611a29a7f6f4fe8c251cf0c64de02', NULL, '{"programVersion":1,"amount":"100.00","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":100,"bonus":0,"points":100},"imported":true,"lots":[{"lot":"01a2982b-4ab0-785e-ae28-f9c0838a3205","points":100,"reference":"#1"}],"tierCredit":[{"month":202501,"points":100}]}', '\x7c0eeb01f5c75be4b244af027095933f961afaaaf71c530c1053c9795f38c99a', 100, 0, 0),
	('01a2982b-4a97-7476-9716-b48ae43bcf82', 2, '01a2982b-4c06-72a4-bbe8-26e996f63cda', 'refund', -30, '2025-01-05 15:00:00+00', '2026-12-21 10:35:03.990096+00', '#1:refunded:30', '\x5268a6d94843cadf2c1b70a403601448', '01a2982b-4ab0-785e-ae28-f9c0838a3205', '{"programVersion":1,"amount":"30.00","currency":"USD","imported":true,"refund":{"amountLeft":"70.00","owed":30,"alreadyExpired":0,"forgiven":0},"follows":"#1","lots":[{"lot":"01a2982b-4ab0-785e-ae28-f9c0838a3205","points":-30,"reference":"#1"}],"tierCredit":[{"month":202501,"points":-30}]}', '\xcee99edcfc747ca55ad0920f7f57b1b921a29c0a730dba0917426be5e5c8f074', 70, 0, 0),
	('01a2982b-4a97-7476-9716-b48ae43bcf82', 3, '01a2982b-4c16-7cd2-a7b4-7122498a3696', 'earn', 40, '2025-01-06 15:00:00+00', '2026-12-21 10:35:04.08661+00', '#2', '\xc709940e8b770b36390db86f51d41e13', NULL, '{"programVersion":1,"amount":"40.00","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":40,"bonus":0,"points":40},"imported":true,"lots":[{"lot":"01a2982b-4c16-7cd2-a7b4-7122498a3696","points":40,"reference":"#2"}],"tierCredit":[{"month":202501,"points":40}]}', '\x33066d42864268304c53c53fd42c262efffb4eeff6f1256cea5369e1ff0f885b', 110, 0, 0),
	('01a2982b-4c1d-74bf-aec5-84e454c62f9d', 1, '01a2982b-4c1e-7b8d-a0a6-0e672ca45075', 'earn', 25, '2025-01-07 15:00:00+00', '2026-12-21 10:35:04.093925+00', '#3', '\x27216da5d4ec0305bcbf55dc02bff350', NULL, '{"programVersion":1,"amount":"25.00","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":25,"bonus":0,"points":25},"imported":true,"lots":[{"lot":"01a2982b-4c1e-7b8d-a0a6-0e672ca45075","points":25,"reference":"#3"}],"tierCredit":[{"month":202501,"points":25}]}', '\xb3150f01dfe02af1281b8f567e413a5499f9e458755cf6bf59b0bb46aaaf92fb', 25, 0, 0),
	('01a2982b-6b5a-74ab-80dc-c2ca0da2b6d6', 1, '01a2982b-6b73-7575-af1d-a5587736c7d5', 'earn', 50, '2025-03-01 09:00:00+00', '2026-12-21 10:35:12.106175+00', '7', '\x220624112732ec049e03615b534fcb23', NULL, '{"programVersion":1,"amount":"50","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":50,"bonus":0,"points":50},"imported":true,"lots":[{"lot":"01a2982b-6b73-7575-af1d-a5587736c7d5","points":50,"reference":"7"}],"tierCredit":[{"month":202503,"points":50}]}', '\x97b73fce9266bf0b8e4d84c531350f8b64260ddfbc11c6f55c7d883eae391350', 50, 0, 0),
	('01a2982b-6b5a-74ab-80dc-c2ca0da2b6d6', 2, '01a2982b-6cbd-7534-90a8-a7810175adb6', 'refund', -20, '2025-03-02 09:00:00+00', '2026-12-21 10:35:12.401402+00', '7', '\x06245562a6ccd410eb1ad30f0d062f01', NULL, '{"programVersion":1,"amount":"20","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"imported":true,"refund":{"owed":20,"alreadyExpired":0,"forgiven":0},"lots":[{"lot":"01a2982b-6b73-7575-af1d-a5587736c7d5","points":-20,"reference":"7"}],"tierCredit":[{"month":202503,"points":-20}]}', '\x815cb9b8d4a8bf059b7063d4b59042083c09d59d6f75abaa3d7b1d3177559f08', 30, 0, 0),
	('01a2982b-8b54-71f0-95c1-34c069c760d1', 1, '01a2982b-8b63-7a6b-b556-bef030e7aced', 'earn', 10, '2025-01-31 23:00:00+00', '2026-12-21 10:35:20.279142+00', 'import-9dc956ca90972c50f7647c6bb306a8e8-1', '\x79d4c6950ffe434b272ae431c77af4df', NULL, '{"programVersion":1,"amount":"10","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":10,"bonus":0,"points":10},"imported":true,"lots":[{"lot":"01a2982b-8b63-7a6b-b556-bef030e7aced","points":10,"reference":"import-9dc956ca90972c50f7647c6bb306a8e8-1"}],"tierCredit":[{"month":202502,"points":10}]}', '\xa66fb106f9bb43ed46e0d9c79e837dee81b9d0b790bf788f9c1a9e3cc8051120', 10, 0, 0),
	('01a2982b-8b54-71f0-95c1-34c069c760d1', 2, '01a2982b-8c9a-7889-bcf0-035881300d36', 'earn', 10, '2025-01-31 23:00:00+00', '2026-12-21 10:35:20.602203+00', 'import-9dc956ca90972c50f7647c6bb306a8e8-2', '\x79d4c6950ffe434b272ae431c77af4df', NULL, '{"programVersion":1,"amount":"10","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":10,"bonus":0,"points":10},"imported":true,"lots":[{"lot":"01a2982b-8c9a-7889-bcf0-035881300d36","points":10,"reference":"import-9dc956ca90972c50f7647c6bb306a8e8-2"}],"tierCredit":[{"month":202502,"points":10}]}', '\xe269698db9c37ece08e55d6708d2f21c3f2a0cc82e1173d23eef19d0023ce38c', 20, 0, 0),
	('01a2982b-8b54-71f0-95c1-34c069c760d1', 3, '01a2982b-8ced-7f5c-aeb8-d6a8d6907a78', 'refund', -4, '2025-02-02 23:00:00+00', '2026-12-21 10:35:20.63547+00', 'import-eb6ee5f37980ecf987b60341da214441-1', '\x751461f7743208b32c93f07d29bf5fb3', NULL, '{"programVersion":1,"amount":"4","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"imported":true,"refund":{"owed":4,"alreadyExpired":0,"forgiven":0},"lots":[{"lot":"01a2982b-8b63-7a6b-b556-bef030e7aced","points":-4,"reference":"import-9dc956ca90972c50f7647c6bb306a8e8-1"}],"tierCredit":[{"month":202502,"points":-4}]}', '\x6dc6640675bb69a8d656fdcff8d2254649838102b161d8bfa71ea7e229c2709b', 16, 0, 0),
	('01a2982b-32e8-728c-a0d3-15bfe6a8f07b', 2, '01a2982b-8ecf-7121-aacd-71784de7851d', 'redeem', -5, '2026-12-21 10:35:21.145249+00', '2026-12-21 10:35:21.145249+00', 'later', '\xcf08ca03f57bc26fd159d5af944dea53', NULL, '{"lots":[{"lot":"01a2982b-32e8-7e96-aaa0-24f4fe941db1","points":-5,"reference":"import-d68ba650c52659beb92a38bd7ea4724d-1"}]}', '\x48e26fec3e2572859dceaead7af14a4f655e741243082fbf9e55c891ba05e0d0', 2, 0, 0);
INSERT INTO tenant_shop.lots VALUES
	('01a2982b-31f9-7d24-8cb5-668c267c00f5', '01a2982b-31e3-7eb2-90a0-611bb2997c1b', 1, 'import-d5f8d3839ed4c56779c2f6d3d6c47f0f-1', '2026-12-21 10:34:57.210993+00', NULL, NULL, '', 25, 25, 0, 'available'),
	('01a2982b-4ab0-785e-ae28-f9c0838a3205', '01a2982b-4a97-7476-9716-b48ae43bcf82', 1, '#1', '2025-01-05 15:00:00+00', NULL, NULL, '', 100, 70, 0, 'available'),
	('01a2982b-4c16-7cd2-a7b4-7122498a3696', '01a2982b-4a97-7476-9716-b48ae43bcf82', 3, '#2', '2025-01-06 15:00:00+00', NULL, NULL, '', 40, 40, 0, 'available'),
	('01a2982b-4c1e-7b8d-a0a6-0e672ca45075', '01a2982b-4c1d-74bf-aec5-84e454c62f9d', 1, '#3', '2025-01-07 15:00:00+00', NULL, NULL, '', 25, 25, 0, 'available'),
	('01a2982b-6b73-7575-af1d-a5587736c7d5', '01a2982b-6b5a-74ab-80dc-c2ca0da2b6d6', 1, '7', '2025-03-01 09:00:00+00', NULL, NULL, '', 50, 30, 0, 'available'),
	('01a2982b-8b63-7a6b-b556-bef030e7aced', '01a2982b-8b54-71f0-95c1-34c069c760d1', 1, 'import-9dc956ca90972c50f7647c6bb306a8e8-1', '2025-01-31 23:00:00+00', NULL, NULL, '', 10, 6, 0, 'available'),
	('01a2982b-8c9a-7889-bcf0-035881300d36', '01a2982b-8b54-71f0-95c1-34c069c760d1', 2, 'import-9dc956ca90972c50f7647c6bb306a8e8-2', '2025-01-31 23:00:00+00', NULL, NULL, '', 10, 10, 0, 'available'),
	('01a2982b-32e8-7e96-aaa0-24f4fe941db1', '01a2982b-32e8-728c-a0d3-15bfe6a8f07b', 1, 'import-d68ba650c52659beb92a38bd7ea4724d-1', '2026-12-21 10:34:57.210993+00', NULL, NULL, '', 7, 2, 0, 'available');
INSERT INTO tenant_shop.migrations VALUES
	('20261220185645_Initial', '10.0.15');
INSERT INTO tenant_shop.programs VALUES
	(1, '{"version":1,"currency":"USD","timeZone":"Europe/Paris","pointValue":"0.01","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"levels":[]}}');
INSERT INTO tenant_shop.relay VALUES
	(1, 0, NULL);
INSERT INTO tenant_shop.review VALUES
	(1, NULL, NULL, 14);
INSERT INTO tenant_shop.rulebook VALUES
	(1, '6cd352ec-2101-48ae-ad16-338d942d5601');
SELECT pg_catalog.setval('loyalty.tenants_position_seq', 2, true);
SELECT pg_catalog.setval('tenant_shop.accounts_position_seq', 7, true);
SELECT pg_catalog.setval('tenant_shop.audit_position_seq', 15, true);
SELECT pg_catalog.setval('tenant_shop.keys_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_shop.outbox_position_seq', 5, true);
SELECT pg_catalog.setval('tenant_shop.promotions_position_seq', 1, false);
SELECT pg_catalog.setval('tenant_shop.rewards_position_seq', 1, false);
SELECT pg_catalog.setval('tenant_shop.uploads_position_seq', 1, false);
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
ALTER TABLE ONLY tenant_shop.audit
    ADD CONSTRAINT pk_audit PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_shop.deliveries
    ADD CONSTRAINT pk_deliveries PRIMARY KEY (webhook_id, event_position);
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
ALTER TABLE ONLY tenant_shop.migrations
    ADD CONSTRAINT pk_migrations PRIMARY KEY (migration_id);
ALTER TABLE ONLY tenant_shop.notes
    ADD CONSTRAINT pk_notes PRIMARY KEY (entry_id);
ALTER TABLE ONLY tenant_shop.open_holds
    ADD CONSTRAINT pk_open_holds PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.outbox
    ADD CONSTRAINT pk_outbox PRIMARY KEY ("position");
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
ALTER TABLE ONLY tenant_shop.upload_parts
    ADD CONSTRAINT pk_upload_parts PRIMARY KEY (upload_id, number);
ALTER TABLE ONLY tenant_shop.uploads
    ADD CONSTRAINT pk_uploads PRIMARY KEY (id);
ALTER TABLE ONLY tenant_shop.webhooks
    ADD CONSTRAINT pk_webhooks PRIMARY KEY (id);
CREATE INDEX ix_hosts_tenant_id ON loyalty.hosts USING btree (tenant_id);
CREATE INDEX ix_tenants_position ON loyalty.tenants USING btree ("position");
CREATE UNIQUE INDEX ix_accounts_member ON tenant_shop.accounts USING btree (member) WHERE (member IS NOT NULL);
CREATE INDEX ix_accounts_merged ON tenant_shop.accounts USING btree (member) WHERE (merged_into IS NOT NULL);
CREATE INDEX ix_accounts_next_due_at ON tenant_shop.accounts USING btree (next_due_at) WHERE (next_due_at IS NOT NULL);
CREATE INDEX ix_accounts_position ON tenant_shop.accounts USING btree ("position");
CREATE UNIQUE INDEX ix_audit_entry_id ON tenant_shop.audit USING btree (entry_id);
CREATE INDEX ix_deliveries_due ON tenant_shop.deliveries USING btree (webhook_id, next_attempt_at, event_position) WHERE (next_attempt_at IS NOT NULL);
CREATE INDEX ix_expiry_totals_expires_at ON tenant_shop.expiry_totals USING btree (expires_at) WHERE (NOT warned);
CREATE INDEX ix_inbox_received_at ON tenant_shop.inbox USING btree (received_at);
CREATE INDEX ix_keys_position ON tenant_shop.keys USING btree ("position");
CREATE UNIQUE INDEX ix_keys_secret_hash ON tenant_shop.keys USING btree (secret_hash);
CREATE INDEX ix_ledger_follow_ups ON tenant_shop.ledger USING btree (parent_id) WHERE (parent_id IS NOT NULL);
CREATE UNIQUE INDEX ix_ledger_hold_closes_once ON tenant_shop.ledger USING btree (parent_id) WHERE (type = ANY ('{capture,release,lapse}'::text[]));
CREATE UNIQUE INDEX ix_ledger_reference_type ON tenant_shop.ledger USING btree (reference, type) WHERE (fingerprint IS NOT NULL);
CREATE INDEX ix_lots_pending ON tenant_shop.lots USING btree (account_id, available_at) WHERE (state = 'pending'::text);
CREATE INDEX ix_lots_spending_order ON tenant_shop.lots USING btree (account_id, inactivity, expires_at, earned_at, sequence) WHERE (state = 'available'::text);
CREATE INDEX ix_open_holds_account_id_expires_at ON tenant_shop.open_holds USING btree (account_id, expires_at);
CREATE INDEX ix_promotions_position ON tenant_shop.promotions USING btree ("position");
CREATE INDEX ix_reward_claims_account_id_reward_id ON tenant_shop.reward_claims USING btree (account_id, reward_id);
CREATE INDEX ix_rewards_position ON tenant_shop.rewards USING btree ("position");
CREATE INDEX ix_uploads_due_at ON tenant_shop.uploads USING btree (due_at);
CREATE INDEX ix_uploads_position ON tenant_shop.uploads USING btree ("position");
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
