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
CREATE SCHEMA tenant_t5ab47c371245;
CREATE FUNCTION tenant_t5ab47c371245.refuse_change() RETURNS trigger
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
CREATE TABLE tenant_t5ab47c371245.accounts (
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
ALTER TABLE tenant_t5ab47c371245.accounts ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t5ab47c371245.accounts_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t5ab47c371245.activity (
    slot timestamp with time zone NOT NULL,
    type text NOT NULL,
    points numeric NOT NULL
);
CREATE TABLE tenant_t5ab47c371245.audit (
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
ALTER TABLE tenant_t5ab47c371245.audit ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t5ab47c371245.audit_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t5ab47c371245.deliveries (
    webhook_id text NOT NULL,
    event_position bigint NOT NULL,
    status text NOT NULL,
    failures integer NOT NULL,
    next_attempt_at timestamp with time zone,
    attempts text NOT NULL,
    CONSTRAINT deliveries_status CHECK (((status = ANY (ARRAY['pending'::text, 'succeeded'::text, 'failed'::text])) AND ((status = 'pending'::text) = (next_attempt_at IS NOT NULL))))
);
CREATE TABLE tenant_t5ab47c371245.events (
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
CREATE TABLE tenant_t5ab47c371245.expiry_totals (
    account_id uuid NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    points bigint NOT NULL,
    warned boolean NOT NULL
)
WITH (fillfactor='85');
CREATE TABLE tenant_t5ab47c371245.feed (
    id integer NOT NULL,
    last_position bigint NOT NULL,
    pruned_through bigint NOT NULL,
    CONSTRAINT feed_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_t5ab47c371245.inbox (
    digest bytea NOT NULL,
    received_at timestamp with time zone NOT NULL
);
CREATE TABLE tenant_t5ab47c371245.keys (
    id text NOT NULL,
    name text NOT NULL,
    scopes text NOT NULL,
    secret_hash bytea NOT NULL,
    created_at timestamp with time zone NOT NULL,
    revoked_at timestamp with time zone,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_t5ab47c371245.keys ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t5ab47c371245.keys_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t5ab47c371245.ledger (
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
CREATE TABLE tenant_t5ab47c371245.lots (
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
CREATE TABLE tenant_t5ab47c371245.migrations (
    migration_id character varying(150) NOT NULL,
    product_version character varying(32) NOT NULL
);
CREATE TABLE tenant_t5ab47c371245.notes (
    entry_id uuid NOT NULL,
    description text,
    metadata text,
    reason text,
    source text,
    tags text
);
CREATE TABLE tenant_t5ab47c371245.open_holds (
    id uuid NOT NULL,
    account_id uuid NOT NULL,
    reference text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL,
    shares text NOT NULL
);
CREATE TABLE tenant_t5ab47c371245.outbox (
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
ALTER TABLE ONLY tenant_t5ab47c371245.outbox ALTER COLUMN ids SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t5ab47c371245.outbox ALTER COLUMN account_ids SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t5ab47c371245.outbox ALTER COLUMN types SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t5ab47c371245.outbox ALTER COLUMN times SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t5ab47c371245.outbox ALTER COLUMN sequences SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t5ab47c371245.outbox ALTER COLUMN points SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_t5ab47c371245.outbox ALTER COLUMN data SET STORAGE EXTERNAL;
ALTER TABLE tenant_t5ab47c371245.outbox ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t5ab47c371245.outbox_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t5ab47c371245.programs (
    version integer NOT NULL,
    rules text NOT NULL
);
CREATE TABLE tenant_t5ab47c371245.promotions (
    id text NOT NULL,
    terms text NOT NULL,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_t5ab47c371245.promotions ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t5ab47c371245.promotions_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t5ab47c371245.relay (
    id integer NOT NULL,
    confirmed_through bigint NOT NULL,
    leased_until timestamp with time zone,
    CONSTRAINT relay_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_t5ab47c371245.review (
    id integer NOT NULL,
    due_at timestamp with time zone,
    cursor text,
    expiry_warning_days integer NOT NULL,
    CONSTRAINT review_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_t5ab47c371245.reward_claims (
    entry_id uuid NOT NULL,
    account_id uuid NOT NULL,
    reward_id text NOT NULL
);
CREATE TABLE tenant_t5ab47c371245.rewards (
    id text NOT NULL,
    name text,
    points bigint NOT NULL,
    stock integer,
    per_member_limit integer,
    "position" bigint NOT NULL,
    CONSTRAINT rewards_limits CHECK (((points > 0) AND (stock >= 0) AND (per_member_limit > 0)))
);
ALTER TABLE tenant_t5ab47c371245.rewards ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t5ab47c371245.rewards_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t5ab47c371245.rulebook (
    id integer NOT NULL,
    stamp uuid NOT NULL,
    CONSTRAINT rulebook_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_t5ab47c371245.upload_parts (
    upload_id uuid NOT NULL,
    number integer NOT NULL,
    bytes bytea NOT NULL
);
CREATE TABLE tenant_t5ab47c371245.uploads (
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
ALTER TABLE tenant_t5ab47c371245.uploads ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t5ab47c371245.uploads_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_t5ab47c371245.webhooks (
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
ALTER TABLE tenant_t5ab47c371245.webhooks ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_t5ab47c371245.webhooks_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO loyalty.hosts VALUES
	('t5ab47c371245.test', 't5ab47c371245');
INSERT INTO loyalty.migrations VALUES
	('20261220185637_Registry', '10.0.15');
INSERT INTO loyalty.tenants OVERRIDING SYSTEM VALUE VALUES
	('t5ab47c371245', '2026-12-20 19:07:20.589015+00', '20261220185645_Initial', 2);
INSERT INTO tenant_t5ab47c371245.accounts OVERRIDING SYSTEM VALUE VALUES
	('01a294d9-f494-7856-a233-3122c7200514', 'lee', 5, '\xe3cf302d32a9200f8279fda9fae8d436487542089db4d946f20181aea5a158a0', NULL, '2025-01-10 12:00:00+00', '202501:0', NULL, '[]', '{}', '01a294d9-f301-786e-b522-2793ca9be3c4', '2025-03-01 00:00:00+00', 12, 0, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 'kim', 18, '\x687a9f40f81c225def3f265f0c8e3c695005614aedf67d42f1ac0d6dba1d328c', NULL, '2025-01-10 12:00:00+00', '202501:28', 'Jade', '[]', '{01a294d9-f494-7856-a233-3122c7200514}', NULL, NULL, 1, 0, 0, 0),
	('01a294d9-f4bc-792e-9335-c87004f70793', NULL, 3, '\xb8be0dfdcafa0fd829b14328f669909ff6ba23639b6332547a6dfc436676c868', NULL, '2025-01-10 12:00:00+00', '202501:0', NULL, '[]', '{}', NULL, '2025-03-01 00:00:00+00', 16, 0, 0, 0),
	('01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 'max', 7, '\x3310f91da74c797d470c85f029f3526faa856cf58de1eed30279e23dc965dfb6', NULL, '2025-01-10 12:00:00+00', '202501:6', NULL, '[]', '{}', NULL, NULL, 15, 6, 0, 0),
	('01a294d9-f706-7003-a676-55bdfe99a28d', 'pat@example.com', 4, '\x33f490370eae6b2a4f45426647aca8671a821203aeeeb3279378fccf88ea3f67', '2030-01-01 23:00:00+00', '2025-01-04 23:00:00+00', '202501:96', 'Jade', '[]', '{}', NULL, NULL, 29, 61, 0, 0),
	('01a294d9-f768-7c64-906f-16acdef6d241', 'sam', 2, '\x5a0985603d34c8b440721ccb22c167d6a947d02d398232311968a85172fcf05a', '2025-03-01 00:15:00+00', '2025-03-01 00:00:00+00', '202503:90', NULL, '[{"rule":"P6M UTC","expiresAt":"2025-09-02T00:00:00Z","points":85}]', '{}', NULL, NULL, 30, 85, 5, 0);
INSERT INTO tenant_t5ab47c371245.activity VALUES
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
INSERT INTO tenant_t5ab47c371245.audit OVERRIDING SYSTEM VALUE VALUES
	(1, '2026-12-20 19:07:20.658027+00', 'operator', 'tenant.create', NULL, '{"id":"t5ab47c371245","hosts":["t5ab47c371245.test"],"createdAt":"2026-12-20T19:07:20.589015Z"}', 't5ab47c371245', NULL, NULL, NULL),
	(2, '2026-12-20 19:07:20.730793+00', 'operator', 'key.create', NULL, '{"id":"829bd159b531dc03","name":"first key","scopes":["admin"],"createdAt":"2026-12-20T19:07:20.673887Z","revokedAt":null}', '829bd159b531dc03', NULL, NULL, NULL),
	(3, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'program.update', '{"version":0,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '{"version":1,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":null,"earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1","maximumPoints":null},"pendingDays":0,"expiry":{"kind":"rolling","days":30},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1.5"}]}}', '1', NULL, NULL, NULL),
	(4, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'promotion.create', NULL, '{"id":"books","from":null,"until":null,"multiplier":"2","bonus":5,"minimumAmount":null,"tags":["book"],"weekdays":null,"hours":null}', 'books', NULL, NULL, NULL),
	(5, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'reward.create', NULL, '{"id":"kite","name":"kite","points":30,"stock":3,"perMemberLimit":null}', 'kite', NULL, NULL, NULL),
	(6, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":20,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f30a-769e-9f2f-76d2f62f9894', 1),
	(7, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'earn', '{"available":20,"pending":0,"held":0}', '{"available":86,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f37c-7874-b855-f625246d745c', 2),
	(8, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'earn', '{"available":86,"pending":0,"held":0}', '{"available":86,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f392-7afc-822e-cf5577ba3597', 3),
	(9, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'redeem', '{"available":86,"pending":0,"held":0}', '{"available":56,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f3de-7bab-8a1a-7199479fded6', 4),
	(10, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'reverse', '{"available":56,"pending":0,"held":0}', '{"available":57,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f426-72a4-98b3-0300997eac2b', 5),
	(11, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'adjust', '{"available":57,"pending":0,"held":0}', '{"available":60,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f437-7101-af55-6b7c580fa954', 6),
	(12, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'adjust', '{"available":60,"pending":0,"held":0}', '{"available":58,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f442-72aa-8e17-ab00b12f19bd', 7),
	(13, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'hold', '{"available":58,"pending":0,"held":0}', '{"available":49,"pending":0,"held":9}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f454-7f1e-899b-14a1372e7a1e', 8),
	(14, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'capture', '{"available":49,"pending":0,"held":9}', '{"available":52,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f472-7ab0-b87e-a4403e37f6b7', 9),
	(15, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'hold', '{"available":52,"pending":0,"held":0}', '{"available":47,"pending":0,"held":5}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f47b-761d-bc26-cf35ad771637', 10),
	(16, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'release', '{"available":47,"pending":0,"held":5}', '{"available":52,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f490-7df2-9e2b-990d76f546e6', 11),
	(17, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":8,"pending":0,"held":0}', NULL, '01a294d9-f494-7856-a233-3122c7200514', '01a294d9-f494-77d9-b8e5-17b2a9db40ef', 1),
	(18, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'transfer', '{"available":52,"pending":0,"held":0}', '{"available":45,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f4ae-7ec0-a592-e0de11478a92', 12),
	(19, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'transfer', '{"available":8,"pending":0,"held":0}', '{"available":15,"pending":0,"held":0}', NULL, '01a294d9-f494-7856-a233-3122c7200514', '01a294d9-f4af-72c0-9f4b-992d1cdc1265', 2),
	(20, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":6,"pending":0,"held":0}', NULL, '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', '01a294d9-f4b7-7a12-afe5-7e66be794067', 1),
	(21, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":2,"pending":0,"held":0}', NULL, '01a294d9-f4bc-792e-9335-c87004f70793', '01a294d9-f4bc-7f7c-b2fa-5ab6303665fd', 1),
	(22, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'transfer', '{"available":2,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294d9-f4bc-792e-9335-c87004f70793', '01a294d9-f4c2-7195-94b0-b7afcd94d4b0', 2),
	(23, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'transfer', '{"available":6,"pending":0,"held":0}', '{"available":8,"pending":0,"held":0}', NULL, '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', '01a294d9-f4c2-7550-8037-9c43334ede4c', 2),
	(24, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'redeem', '{"available":8,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', '01a294d9-f4c9-7b5c-b6c7-70e3466a410e', 3),
	(25, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'refund', '{"available":0,"pending":0,"held":0}', '{"available":-4,"pending":0,"held":0}', NULL, '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', '01a294d9-f4d9-7019-bfeb-a194d765d0bb', 4),
	(26, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'program.update', '{"version":1,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":null,"earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1","maximumPoints":null},"pendingDays":0,"expiry":{"kind":"rolling","days":30},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1.5"}]}}', '{"version":2,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-01-10T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":1,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1"}]}}', '2', NULL, NULL, NULL),
	(27, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'refund', '{"available":-4,"pending":0,"held":0}', '{"available":-4,"pending":0,"held":0}', NULL, '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', '01a294d9-f4fa-7bf0-a494-f9a995a3ffaa', 5),
	(28, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'earn', '{"available":-4,"pending":0,"held":0}', '{"available":-4,"pending":10,"held":0}', NULL, '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', '01a294d9-f4fe-7bca-880d-b167e4e47f72', 6),
	(29, '2025-01-10 12:00:00+00', 'key:829bd159b531dc03', 'hold', '{"available":45,"pending":0,"held":0}', '{"available":41,"pending":0,"held":4}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f50b-722d-83a8-04c894592b09', 13),
	(30, '2025-03-01 00:00:00+00', 'system', 'lapse', '{"available":41,"pending":0,"held":4}', '{"available":45,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f51c-70c5-a620-5815366d23e0', 14),
	(31, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":45,"pending":0,"held":0}', '{"available":3,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f51d-75ae-be43-7050795b5cb5', 15),
	(32, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":3,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f51d-7c2b-bb3b-d8441b45ed5e', 16),
	(33, '2025-03-01 00:00:00+00', 'key:829bd159b531dc03', 'refund', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f524-7cd6-b550-f18fb6befc0c', 17),
	(34, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":15,"pending":0,"held":0}', '{"available":7,"pending":0,"held":0}', NULL, '01a294d9-f494-7856-a233-3122c7200514', '01a294d9-f533-7dc2-9571-fa4c03550ed1', 3),
	(35, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":7,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294d9-f494-7856-a233-3122c7200514', '01a294d9-f533-70ce-99d4-e4283e6439e6', 4),
	(36, '2025-03-01 00:00:00+00', 'key:829bd159b531dc03', 'merge', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294d9-f494-7856-a233-3122c7200514', '01a294d9-f536-72e4-a73c-48acaecbdb90', 5),
	(37, '2025-03-01 00:00:00+00', 'key:829bd159b531dc03', 'merge', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294d9-f301-786e-b522-2793ca9be3c4', '01a294d9-f535-79ab-8dc2-2612e5523e86', 18),
	(38, '2025-03-01 00:00:00+00', 'key:829bd159b531dc03', 'erase', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a294d9-f4bc-792e-9335-c87004f70793', '01a294d9-f546-7493-adbe-88a1487e1d23', 3),
	(39, '2025-03-01 00:00:00+00', 'system', 'repay', '{"available":-4,"pending":10,"held":0}', '{"available":6,"pending":0,"held":0}', NULL, '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', '01a294d9-f577-7e17-992a-e43c31e63221', 7),
	(40, '2025-03-01 00:00:00+00', 'key:829bd159b531dc03', 'webhook.create', NULL, '{"id":"crm","url":"https://crm.example","types":[],"enabled":true}', 'crm', NULL, NULL, NULL),
	(41, '2025-03-01 00:00:00+00', 'key:829bd159b531dc03', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":41,"pending":0,"held":0}', NULL, '01a294d9-f706-7003-a676-55bdfe99a28d', '01a294d9-f706-79a1-945c-5590ef7e7210', 1),
	(42, '2025-03-01 00:00:00+00', 'key:829bd159b531dc03', 'earn', '{"available":41,"pending":0,"held":0}', '{"available":102,"pending":0,"held":0}', NULL, '01a294d9-f706-7003-a676-55bdfe99a28d', '01a294d9-f708-738e-908b-828e9f2ed0fe', 2),
	(43, '2025-03-01 00:00:00+00', 'key:829bd159b531dc03', 'refund', '{"available":102,"pending":0,"held":0}', '{"available":96,"pending":0,"held":0}', NULL, '01a294d9-f706-7003-a676-55bdfe99a28d', '01a294d9-f723-703b-a09a-42a7831e7504', 3),
	(44, '2025-03-01 00:00:00+00', 'system', 'expire', '{"available":96,"pending":0,"held":0}', '{"available":61,"pending":0,"held":0}', NULL, '01a294d9-f706-7003-a676-55bdfe99a28d', '01a294d9-f723-702c-ad88-51ecf3639558', 4),
	(45, '2025-03-01 00:00:00+00', 'key:829bd159b531dc03', 'program.update', '{"version":2,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-01-10T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":1,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"windowMonths":null,"levels":[{"name":"Jade","threshold":20,"multiplier":"1"}]}}', '{"version":3,"currency":"EUR","timeZone":"UTC","pointValue":"0.01","effectiveFrom":"2025-03-01T00:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"inactivity","months":6},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '3', NULL, NULL, NULL),
	(46, '2025-03-01 00:00:00+00', 'key:829bd159b531dc03', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":90,"pending":0,"held":0}', NULL, '01a294d9-f768-7c64-906f-16acdef6d241', '01a294d9-f76d-7f5c-ad2b-fa50dfaa9480', 1),
	(47, '2025-03-01 00:00:00+00', 'key:829bd159b531dc03', 'hold', '{"available":90,"pending":0,"held":0}', '{"available":85,"pending":0,"held":5}', NULL, '01a294d9-f768-7c64-906f-16acdef6d241', '01a294d9-f7af-719f-84ef-1a6addd08521', 2);
INSERT INTO tenant_t5ab47c371245.deliveries VALUES
	('crm', 35, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 36, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 37, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 38, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 39, 'pending', 0, '2025-03-01 00:00:00+00', '[]'),
	('crm', 40, 'pending', 0, '2025-03-01 00:00:00+00', '[]');
INSERT INTO tenant_t5ab47c371245.events VALUES
	(1, '01a294d9-f30a-769e-9f2f-76d2f62f9894', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(2, '01a294d9-f346-7f02-904b-2adfde6cc31c', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.tier.changed', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', NULL, '{"from":null,"to":"Jade"}'),
	(3, '01a294d9-f37c-7874-b855-f625246d745c', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(4, '01a294d9-f392-7afc-822e-cf5577ba3597', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(5, '01a294d9-f3de-7bab-8a1a-7199479fded6', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.redeem', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 4, NULL),
	(6, '01a294d9-f426-72a4-98b3-0300997eac2b', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.reverse', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 5, NULL),
	(7, '01a294d9-f437-7101-af55-6b7c580fa954', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.adjust', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 6, NULL),
	(8, '01a294d9-f442-72aa-8e17-ab00b12f19bd', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.adjust', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 7, NULL),
	(9, '01a294d9-f454-7f1e-899b-14a1372e7a1e', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.hold', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 8, NULL),
	(10, '01a294d9-f472-7ab0-b87e-a4403e37f6b7', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.capture', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 9, NULL),
	(11, '01a294d9-f47b-761d-bc26-cf35ad771637', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.hold', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 10, NULL),
	(12, '01a294d9-f490-7df2-9e2b-990d76f546e6', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.release', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 11, NULL),
	(13, '01a294d9-f494-77d9-b8e5-17b2a9db40ef', '01a294d9-f494-7856-a233-3122c7200514', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(14, '01a294d9-f4ae-7ec0-a592-e0de11478a92', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.transfer', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 12, NULL),
	(15, '01a294d9-f4af-72c0-9f4b-992d1cdc1265', '01a294d9-f494-7856-a233-3122c7200514', 'loyalty.entry.transfer', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(16, '01a294d9-f4b7-7a12-afe5-7e66be794067', '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(17, '01a294d9-f4bc-7f7c-b2fa-5ab6303665fd', '01a294d9-f4bc-792e-9335-c87004f70793', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(18, '01a294d9-f4c2-7195-94b0-b7afcd94d4b0', '01a294d9-f4bc-792e-9335-c87004f70793', 'loyalty.entry.transfer', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(19, '01a294d9-f4c2-7550-8037-9c43334ede4c', '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 'loyalty.entry.transfer', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(20, '01a294d9-f4c9-7b5c-b6c7-70e3466a410e', '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 'loyalty.entry.redeem', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(21, '01a294d9-f4d9-7019-bfeb-a194d765d0bb', '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 'loyalty.entry.refund', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 4, NULL),
	(22, '01a294d9-f4fa-7bf0-a494-f9a995a3ffaa', '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 'loyalty.entry.refund', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 5, NULL),
	(23, '01a294d9-f4fe-7bca-880d-b167e4e47f72', '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 'loyalty.entry.earn', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 6, NULL),
	(24, '01a294d9-f50b-722d-83a8-04c894592b09', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.hold', '2025-01-10 12:00:00+00', '2025-03-01 00:00:00+00', 13, NULL),
	(25, '01a294d9-f51c-70c5-a620-5815366d23e0', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.lapse', '2025-01-10 12:15:00+00', '2025-03-01 00:00:00+00', 14, NULL),
	(26, '01a294d9-f51d-75ae-be43-7050795b5cb5', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.expire', '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', 15, NULL),
	(27, '01a294d9-f51d-7c2b-bb3b-d8441b45ed5e', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.expire', '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', 16, NULL),
	(28, '01a294d9-f524-7cd6-b550-f18fb6befc0c', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.refund', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 17, NULL),
	(29, '01a294d9-f533-7dc2-9571-fa4c03550ed1', '01a294d9-f494-7856-a233-3122c7200514', 'loyalty.entry.expire', '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(30, '01a294d9-f533-70ce-99d4-e4283e6439e6', '01a294d9-f494-7856-a233-3122c7200514', 'loyalty.entry.expire', '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', 4, NULL),
	(31, '01a294d9-f536-72e4-a73c-48acaecbdb90', '01a294d9-f494-7856-a233-3122c7200514', 'loyalty.entry.merge', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 5, NULL),
	(32, '01a294d9-f535-79ab-8dc2-2612e5523e86', '01a294d9-f301-786e-b522-2793ca9be3c4', 'loyalty.entry.merge', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 18, NULL),
	(33, '01a294d9-f546-7493-adbe-88a1487e1d23', '01a294d9-f4bc-792e-9335-c87004f70793', 'loyalty.entry.erase', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(34, '01a294d9-f577-7e17-992a-e43c31e63221', '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 'loyalty.entry.repay', '2025-01-11 12:00:00+00', '2025-03-01 00:00:00+00', 7, NULL),
	(35, '01a294d9-f706-79a1-945c-5590ef7e7210', '01a294d9-f706-7003-a676-55bdfe99a28d', 'loyalty.entry.earn', '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 1, NULL),
	(36, '01a294d9-f707-7032-9598-54249b7b1574', '01a294d9-f706-7003-a676-55bdfe99a28d', 'loyalty.tier.changed', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', NULL, '{"from":null,"to":"Jade"}'),
	(37, '01a294d9-f708-738e-908b-828e9f2ed0fe', '01a294d9-f706-7003-a676-55bdfe99a28d', 'loyalty.entry.earn', '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 2, NULL),
	(38, '01a294d9-f723-703b-a09a-42a7831e7504', '01a294d9-f706-7003-a676-55bdfe99a28d', 'loyalty.entry.refund', '2025-01-05 23:00:00+00', '2025-03-01 00:00:00+00', 3, NULL),
	(39, '01a294d9-f723-702c-ad88-51ecf3639558', '01a294d9-f706-7003-a676-55bdfe99a28d', 'loyalty.entry.expire', '2025-02-04 23:00:00+00', '2025-03-01 00:00:00+00', 4, NULL),
	(40, '01a294d9-f76d-7f5c-ad2b-fa50dfaa9480', '01a294d9-f768-7c64-906f-16acdef6d241', 'loyalty.entry.earn', '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 1, NULL);
INSERT INTO tenant_t5ab47c371245.expiry_totals VALUES
	('01a294d9-f706-7003-a676-55bdfe99a28d', '2030-01-01 23:00:00+00', 61, false),
	('01a294d9-f768-7c64-906f-16acdef6d241', '2025-09-02 00:00:00+00', 85, false);
INSERT INTO tenant_t5ab47c371245.feed VALUES
	(1, 40, 0);
INSERT INTO tenant_t5ab47c371245.inbox VALUES
	('\xfde50caeb908551ae651d7074f7274379969bfee77816c7da8bbed32be2d7159', '2025-03-01 00:00:00+00');
INSERT INTO tenant_t5ab47c371245.keys OVERRIDING SYSTEM VALUE VALUES
	('829bd159b531dc03', 'first key', '["admin"]', '\x1124b90699de6f8170db22caa653098954e2fc0a18f61452bf32e52511f79323', '2026-12-20 19:07:20.673887+00', NULL, 1);
INSERT INTO tenant_t5ab47c371245.ledger VALUES
	('01a294d9-f301-786e-b522-2793ca9be3c4', 1, '01a294d9-f30a-769e-9f2f-76d2f62f9894', 'earn', 20, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'welcome', '\x73dceac961e8d2a780de0fdadcf691ec', NULL, '{"programVersion":1,"ownExpiry":"2025-01-20T08:30:00Z","lots":[{"lot":"01a294d9-f30a-769e-9f2f-76d2f62f9894","points":20,"reference":"welcome","expiresAt":"2025-01-20T08:30:00Z"}],"tierCredit":[{"month":202501,"points":20}]}', '\xbab34fb40bd68d9d5e677b8b559ea7cac157d1c204dcb84ae9b735730734e7f6', 20, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 2, '01a294d9-f37c-7874-b855-f625246d745c', 'earn', 66, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'atlas', '\xb08deffccf491e71a0fa9e1f313d860a', NULL, '{"programVersion":1,"amount":"10.30","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"tier":{"name":"Jade","threshold":20,"multiplier":"1.5"},"promotions":[{"id":"books","multiplier":"2","bonus":5}]},"earning":{"basePoints":20.6,"promotionMultiplier":"2","bonus":5,"points":66},"lots":[{"lot":"01a294d9-f37c-7874-b855-f625246d745c","points":66,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"tierCredit":[{"month":202501,"points":66}]}', '\xc69bdfdac004b48a6823b6c38ef80f6915b7db1d6ee58901634a05dcb53f48d7', 86, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 3, '01a294d9-f392-7afc-822e-cf5577ba3597', 'earn', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'gum', '\x2dca00c0742d799c5c24a33f04e951b5', NULL, '{"programVersion":1,"amount":"0.5","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"tier":{"name":"Jade","threshold":20,"multiplier":"1.5"}},"earning":{"basePoints":0,"bonus":0,"points":0},"tierCredit":[{"month":202501,"points":0}]}', '\x32d5f4545fa7a84e1bce41d46d26936d8d2b2eb79b90a60fd3942698371a7fa0', 86, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 4, '01a294d9-f3de-7bab-8a1a-7199479fded6', 'redeem', -30, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'prize', '\xe6e84a6158769413cfb73d1282cefef9', NULL, '{"reward":"kite","lots":[{"lot":"01a294d9-f30a-769e-9f2f-76d2f62f9894","points":-20,"reference":"welcome","expiresAt":"2025-01-20T08:30:00Z"},{"lot":"01a294d9-f37c-7874-b855-f625246d745c","points":-10,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\xd494c8baf103f4934b357ff7ca9a5a043951e52ebd5629037badbc229d7d4a2f', 56, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 5, '01a294d9-f426-72a4-98b3-0300997eac2b', 'reverse', 1, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'dent', '\xa74899813e3daa5ba2118ee06bbf0b1f', '01a294d9-f3de-7bab-8a1a-7199479fded6', '{"follows":"prize","lots":[{"lot":"01a294d9-f37c-7874-b855-f625246d745c","points":1,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x6e1a58d655d26bbc7ae3eb618ad6237b329d2f9bc971b965c7c9be09cda11c9a', 57, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 6, '01a294d9-f437-7101-af55-6b7c580fa954', 'adjust', 3, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'sorry', '\xeb2e8ad339322b440fdda65481b7500b', NULL, '{"programVersion":1,"lots":[{"lot":"01a294d9-f437-7101-af55-6b7c580fa954","points":3,"reference":"sorry","expiresAt":"2025-02-09T23:00:00Z"}]}', '\xad696f9fec5b3f9e8f44f57dae96215600536d7a51c7709cf7173ee77240ba07', 60, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 7, '01a294d9-f442-72aa-8e17-ab00b12f19bd', 'adjust', -2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'oops', '\x1cb6046dbb6c7ab77cc834a33e9a016e', NULL, '{"lots":[{"lot":"01a294d9-f37c-7874-b855-f625246d745c","points":-2,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x2d0352188f25a9b40d988382d37bd4d5d2ad478e948eddb7d6ba644976c8edda', 58, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 8, '01a294d9-f454-7f1e-899b-14a1372e7a1e', 'hold', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'cart', '\x3a98ffc4c7226fa9021fe40549508505', NULL, '{"holdExpiresAt":"2025-01-10T12:15:00Z","lots":[{"lot":"01a294d9-f37c-7874-b855-f625246d745c","points":-9,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":9}', '\x2dbe646ae9e81663ecaf66a5d973e8ccd46ced734ad87df8fc49a6d541c843f9', 49, 9, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 9, '01a294d9-f472-7ab0-b87e-a4403e37f6b7', 'capture', -6, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'paid', '\x69f0d9b31adf4038ad9e008fa435f4d7', '01a294d9-f454-7f1e-899b-14a1372e7a1e', '{"follows":"cart","lots":[{"lot":"01a294d9-f37c-7874-b855-f625246d745c","points":3,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"captured":[{"lot":"01a294d9-f37c-7874-b855-f625246d745c","points":-6,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":-9}', '\x7f8d3310569f10adaa84f08516c08b8cd2732687749a0b6d2b259dea42029cc0', 52, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 10, '01a294d9-f47b-761d-bc26-cf35ad771637', 'hold', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'basket', '\xff19033e52ee1736b8c17e5579b0ef34', NULL, '{"holdExpiresAt":"2025-01-10T12:15:00Z","lots":[{"lot":"01a294d9-f37c-7874-b855-f625246d745c","points":-5,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":5}', '\xc44c806a4ffbfe59d0b57d7e2bc30ea00acf220edee3e2cd1f67d4d8a8cc2478', 47, 5, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 11, '01a294d9-f490-7df2-9e2b-990d76f546e6', 'release', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'left', '\x13ac248dac56cc47f6005358ad098b98', '01a294d9-f47b-761d-bc26-cf35ad771637', '{"follows":"basket","lots":[{"lot":"01a294d9-f37c-7874-b855-f625246d745c","points":5,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":-5}', '\x8fd02491d047f51916df857701db2d2f58e98255ed74be0aafbb41624ab513a4', 52, 0, 0),
	('01a294d9-f494-7856-a233-3122c7200514', 1, '01a294d9-f494-77d9-b8e5-17b2a9db40ef', 'earn', 8, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'pen', '\x9ee3cbbef8aa0818cf776243fb0f9b23', NULL, '{"programVersion":1,"amount":"4","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"earning":{"basePoints":8,"bonus":0,"points":8},"lots":[{"lot":"01a294d9-f494-77d9-b8e5-17b2a9db40ef","points":8,"reference":"pen","expiresAt":"2025-02-09T23:00:00Z"}],"tierCredit":[{"month":202501,"points":8}]}', '\xf09fc684041d2444b932cd0f653772bafad242ea5cda023cff27da1d5b94736e', 8, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 12, '01a294d9-f4ae-7ec0-a592-e0de11478a92', 'transfer', -7, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'gift', '\xcdc916d5ab35d4ff4281c91a3de08b8c', NULL, '{"otherAccount":"01a294d9-f494-7856-a233-3122c7200514","lots":[{"lot":"01a294d9-f37c-7874-b855-f625246d745c","points":-7,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x997b31d3a6b71b79597894a3b5dd65224da171e0e813ebebf58312b336d7184b', 45, 0, 0),
	('01a294d9-f494-7856-a233-3122c7200514', 2, '01a294d9-f4af-72c0-9f4b-992d1cdc1265', 'transfer', 7, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'gift', NULL, '01a294d9-f4ae-7ec0-a592-e0de11478a92', '{"otherAccount":"01a294d9-f301-786e-b522-2793ca9be3c4","lots":[{"lot":"01a294d9-f4b1-76bf-9a67-b4c9992007a3","points":7,"reference":"gift","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x9a5f3cb9cca8148de9ac7d48a5d8b08213c9a96269b7a504eb8674678d6b7e48', 15, 0, 0),
	('01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 1, '01a294d9-f4b7-7a12-afe5-7e66be794067', 'earn', 6, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'cap', '\xb13a0ab964ebfeee6e7711e7f549c021', NULL, '{"programVersion":1,"amount":"3","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"earning":{"basePoints":6,"bonus":0,"points":6},"lots":[{"lot":"01a294d9-f4b7-7a12-afe5-7e66be794067","points":6,"reference":"cap","expiresAt":"2025-02-09T23:00:00Z"}],"tierCredit":[{"month":202501,"points":6}]}', '\xef862d7a0ae96d9c85ada67944417be7a486cee00af7eb4f080608f44f4f7e77', 6, 0, 0),
	('01a294d9-f4bc-792e-9335-c87004f70793', 1, '01a294d9-f4bc-7f7c-b2fa-5ab6303665fd', 'earn', 2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'brief', '\x3fd3e39961b768f0ee085caaf98e4a29', NULL, '{"programVersion":1,"lots":[{"lot":"01a294d9-f4bc-7f7c-b2fa-5ab6303665fd","points":2,"reference":"brief","expiresAt":"2025-02-09T23:00:00Z"}],"tierCredit":[{"month":202501,"points":2}]}', '\x775e370c84724788697ebf62445d144ed01d1ef9b662fbddebe083ecbf784e1c', 2, 0, 0),
	('01a294d9-f4bc-792e-9335-c87004f70793', 2, '01a294d9-f4c2-7195-94b0-b7afcd94d4b0', 'transfer', -2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'parting', '\x1ed23864965cb1a6f4e5737ed84793d2', NULL, '{"otherAccount":"01a294d9-f4b7-7bd3-bdb0-d3bb968270d9","lots":[{"lot":"01a294d9-f4bc-7f7c-b2fa-5ab6303665fd","points":-2,"reference":"brief","expiresAt":"2025-02-09T23:00:00Z"}]}', '\xca2cd99040eb8508ed7414f3834bb5acdf6628c60b975c38e3ceb8e566e14663', 0, 0, 0),
	('01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 2, '01a294d9-f4c2-7550-8037-9c43334ede4c', 'transfer', 2, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'parting', NULL, '01a294d9-f4c2-7195-94b0-b7afcd94d4b0', '{"otherAccount":"01a294d9-f4bc-792e-9335-c87004f70793","lots":[{"lot":"01a294d9-f4c2-7ff2-b7ab-50f0300a9329","points":2,"reference":"parting","expiresAt":"2025-02-09T23:00:00Z"}]}', '\xe724ad8947f247e6131f8b142662262cbf93cff486dfc15e09019738774aa6e2', 8, 0, 0),
	('01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 3, '01a294d9-f4c9-7b5c-b6c7-70e3466a410e', 'redeem', -8, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'voucher', '\x0bc61f3a42b9f4b0a9a2c8010bf9a0c3', NULL, '{"lots":[{"lot":"01a294d9-f4b7-7a12-afe5-7e66be794067","points":-6,"reference":"cap","expiresAt":"2025-02-09T23:00:00Z"},{"lot":"01a294d9-f4c2-7ff2-b7ab-50f0300a9329","points":-2,"reference":"parting","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x1f9c62a5a34ac10ed1cdf9dd918b476dfe764c858577cb01f2102294173bcbf9', 0, 0, 0),
	('01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 4, '01a294d9-f4d9-7019-bfeb-a194d765d0bb', 'refund', -4, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'unknown', '\x3bf7b3e2ea65e9df9c9981dc6b0bff5d', NULL, '{"programVersion":1,"amount":"2","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"refund":{"owed":4,"alreadyExpired":0,"forgiven":0},"debt":4,"tierCredit":[{"month":202501,"points":-4}]}', '\x704d3497b3a5003badd508dc83412ef8ecc04c75c32b5223ded1fdc0d7ce7225', -4, 0, 0),
	('01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 5, '01a294d9-f4fa-7bf0-a494-f9a995a3ffaa', 'refund', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'torn', '\xa419a99565e44f9f3da6a24c9085c67a', '01a294d9-f4b7-7a12-afe5-7e66be794067', '{"programVersion":1,"amount":"3","currency":"EUR","refund":{"amountLeft":"0","owed":6,"alreadyExpired":0,"forgiven":6},"follows":"cap","tierCredit":[{"month":202501,"points":-6}]}', '\xefbc1a2ebdf35c03874198e22b32534867954bfb2d118c7d20dab5a10596a81b', -4, 0, 0),
	('01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 6, '01a294d9-f4fe-7bca-880d-b167e4e47f72', 'earn', 10, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'slow', '\xb2b9b9eb1f93d3014878cdebdfc33f1a', NULL, '{"programVersion":2,"lots":[{"lot":"01a294d9-f4fe-7bca-880d-b167e4e47f72","points":10,"reference":"slow","availableAt":"2025-01-11T12:00:00Z"}],"tierCredit":[{"month":202501,"points":10}]}', '\x592139577cb92b9c692643e329c157f63ace5bb7247cceeb6aac3a6db817978d', -4, 0, 10),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 13, '01a294d9-f50b-722d-83a8-04c894592b09', 'hold', 0, '2025-01-10 12:00:00+00', '2025-01-10 12:00:00+00', 'forgotten', '\x74e9bc1b7583e47cb9584574bfa0e8b4', NULL, '{"holdExpiresAt":"2025-01-10T12:15:00Z","lots":[{"lot":"01a294d9-f37c-7874-b855-f625246d745c","points":-4,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":4}', '\x465479ac73ef497a7de9da70df40a3137941ecc3963c374a99fa405cf665de98', 41, 4, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 14, '01a294d9-f51c-70c5-a620-5815366d23e0', 'lapse', 0, '2025-01-10 12:15:00+00', '2025-03-01 00:00:00+00', NULL, NULL, '01a294d9-f50b-722d-83a8-04c894592b09', '{"follows":"forgotten","lots":[{"lot":"01a294d9-f37c-7874-b855-f625246d745c","points":4,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}],"held":-4}', '\x71cd6be78804154fb71e984ea46afbdefa6c5130244975bfc158723f5f7ca6ea', 45, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 15, '01a294d9-f51d-75ae-be43-7050795b5cb5', 'expire', -42, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294d9-f37c-7874-b855-f625246d745c","points":-42,"reference":"atlas","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x19e6643b11dab9b4a152057c9b6647abf47e4adf7a5d66c3e59d71d8a4474d73', 3, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 16, '01a294d9-f51d-7c2b-bb3b-d8441b45ed5e', 'expire', -3, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294d9-f437-7101-af55-6b7c580fa954","points":-3,"reference":"sorry","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x5c7869310ada574fef80e823a0887c1dea4a767897858130a282db4f7227601a', 0, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 17, '01a294d9-f524-7cd6-b550-f18fb6befc0c', 'refund', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'late', '\x636de462c7f6e4c3d1294bc51b5f5278', '01a294d9-f37c-7874-b855-f625246d745c', '{"programVersion":1,"amount":"10.30","currency":"EUR","refund":{"amountLeft":"0.00","owed":66,"alreadyExpired":42,"forgiven":24},"follows":"atlas","tierCredit":[{"month":202501,"points":-66}]}', '\xeddf4aea0c044affec0f03e514150d77b8410185ea4f3cf2d629d985a02c1dcd', 0, 0, 0),
	('01a294d9-f494-7856-a233-3122c7200514', 3, '01a294d9-f533-7dc2-9571-fa4c03550ed1', 'expire', -8, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294d9-f494-77d9-b8e5-17b2a9db40ef","points":-8,"reference":"pen","expiresAt":"2025-02-09T23:00:00Z"}]}', '\xee4a7c32e1dfee43cbdaf6ab53667f09e1a2bf041fce1e78ba49f0b2b3b08ac6', 7, 0, 0),
	('01a294d9-f494-7856-a233-3122c7200514', 4, '01a294d9-f533-70ce-99d4-e4283e6439e6', 'expire', -7, '2025-02-09 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294d9-f4b1-76bf-9a67-b4c9992007a3","points":-7,"reference":"gift","expiresAt":"2025-02-09T23:00:00Z"}]}', '\x214c713e51c1207c9eebb57c9cd01c4e902d5fc32fc802ba603084df67df075d', 0, 0, 0),
	('01a294d9-f494-7856-a233-3122c7200514', 5, '01a294d9-f536-72e4-a73c-48acaecbdb90', 'merge', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'same', NULL, '01a294d9-f535-79ab-8dc2-2612e5523e86', '{"otherAccount":"01a294d9-f301-786e-b522-2793ca9be3c4","lots":[],"tierCredit":[{"month":202501,"points":-8}]}', '\xe3cf302d32a9200f8279fda9fae8d436487542089db4d946f20181aea5a158a0', 0, 0, 0),
	('01a294d9-f301-786e-b522-2793ca9be3c4', 18, '01a294d9-f535-79ab-8dc2-2612e5523e86', 'merge', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'same', '\x45faec9999b6ef9004e3c3a55b77ed01', NULL, '{"otherAccount":"01a294d9-f494-7856-a233-3122c7200514","otherActivityAt":"2025-01-10T12:00:00Z","lots":[],"tierCredit":[{"month":202501,"points":8}]}', '\x687a9f40f81c225def3f265f0c8e3c695005614aedf67d42f1ac0d6dba1d328c', 0, 0, 0),
	('01a294d9-f4bc-792e-9335-c87004f70793', 3, '01a294d9-f546-7493-adbe-88a1487e1d23', 'erase', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[],"tierCredit":[{"month":202501,"points":-2}]}', '\xb8be0dfdcafa0fd829b14328f669909ff6ba23639b6332547a6dfc436676c868', 0, 0, 0),
	('01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 7, '01a294d9-f577-7e17-992a-e43c31e63221', 'repay', 0, '2025-01-11 12:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"repaid":[{"lot":"01a294d9-f4fe-7bca-880d-b167e4e47f72","points":-4,"reference":"slow","availableAt":"2025-01-11T12:00:00Z"}],"debt":-4}', '\x3310f91da74c797d470c85f029f3526faa856cf58de1eed30279e23dc965dfb6', 6, 0, 0),
	('01a294d9-f706-7003-a676-55bdfe99a28d', 1, '01a294d9-f706-79a1-945c-5590ef7e7210', 'earn', 41, '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 'import-ae5e523d8f0914579a34c088025c9f25-1', '\xf4644748557700044cff6d27b4cad635', NULL, '{"programVersion":1,"amount":"20.50","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"earning":{"basePoints":41,"bonus":0,"points":41},"imported":true,"lots":[{"lot":"01a294d9-f706-79a1-945c-5590ef7e7210","points":41,"reference":"import-ae5e523d8f0914579a34c088025c9f25-1","expiresAt":"2025-02-04T23:00:00Z"}],"tierCredit":[{"month":202501,"points":41}]}', '\x0d24c25cdbb6826c9068fc02542f83648aa0c384c6a9c6027388e9b58f66aee3', 41, 0, 0),
	('01a294d9-f706-7003-a676-55bdfe99a28d', 2, '01a294d9-f708-738e-908b-828e9f2ed0fe', 'earn', 61, '2025-01-04 23:00:00+00', '2025-03-01 00:00:00+00', 'import-ae5e523d8f0914579a34c088025c9f25-2', '\x7f764a2624e1984a513c61395a283b96', NULL, '{"programVersion":1,"amount":"20.50","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"tier":{"name":"Jade","threshold":20,"multiplier":"1.5"}},"earning":{"basePoints":41,"bonus":0,"points":61},"ownExpiry":"2030-01-01T23:00:00Z","imported":true,"lots":[{"lot":"01a294d9-f708-738e-908b-828e9f2ed0fe","points":61,"reference":"import-ae5e523d8f0914579a34c088025c9f25-2","expiresAt":"2030-01-01T23:00:00Z"}],"tierCredit":[{"month":202501,"points":61}]}', '\xb27d5771d10048663b708cb35fd9b2d7dd7466508a5ccee2da3cd5a73ad34cd1', 102, 0, 0),
	('01a294d9-f706-7003-a676-55bdfe99a28d', 3, '01a294d9-f723-703b-a09a-42a7831e7504', 'refund', -6, '2025-01-05 23:00:00+00', '2025-03-01 00:00:00+00', 'import-6854d77ac471cb8a72cf51e834d879fa-1', '\x1d85858506310169e68717aecbb80d82', NULL, '{"programVersion":1,"amount":"3","currency":"EUR","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"}},"imported":true,"refund":{"owed":6,"alreadyExpired":0,"forgiven":0},"lots":[{"lot":"01a294d9-f706-79a1-945c-5590ef7e7210","points":-6,"reference":"import-ae5e523d8f0914579a34c088025c9f25-1","expiresAt":"2025-02-04T23:00:00Z"}],"tierCredit":[{"month":202501,"points":-6}]}', '\x70d02e63cf565bfdf6704b27311ed2edb84945491febcc14233a8cef0353da23', 96, 0, 0),
	('01a294d9-f706-7003-a676-55bdfe99a28d', 4, '01a294d9-f723-702c-ad88-51ecf3639558', 'expire', -35, '2025-02-04 23:00:00+00', '2025-03-01 00:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a294d9-f706-79a1-945c-5590ef7e7210","points":-35,"reference":"import-ae5e523d8f0914579a34c088025c9f25-1","expiresAt":"2025-02-04T23:00:00Z"}]}', '\x33f490370eae6b2a4f45426647aca8671a821203aeeeb3279378fccf88ea3f67', 61, 0, 0),
	('01a294d9-f768-7c64-906f-16acdef6d241', 1, '01a294d9-f76d-7f5c-ad2b-fa50dfaa9480', 'earn', 90, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'sent', '\x3c60756c968ad06163b1ea263c69d862', NULL, '{"programVersion":3,"amount":"90","currency":"EUR","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":90,"bonus":0,"points":90},"lots":[{"lot":"01a294d9-f76d-7f5c-ad2b-fa50dfaa9480","points":90,"reference":"sent","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P6M UTC"}],"tierCredit":[{"month":202503,"points":90}]}', '\x3ecfcb3d2c2cd84765de3b22516454eec0739a6c0016c3ccca27a83b59d73d74', 90, 0, 0),
	('01a294d9-f768-7c64-906f-16acdef6d241', 2, '01a294d9-f7af-719f-84ef-1a6addd08521', 'hold', 0, '2025-03-01 00:00:00+00', '2025-03-01 00:00:00+00', 'open', '\x838d5b7f3cee4773189c71701f5b106f', NULL, '{"holdExpiresAt":"2025-03-01T00:15:00Z","lots":[{"lot":"01a294d9-f76d-7f5c-ad2b-fa50dfaa9480","points":-5,"reference":"sent","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P6M UTC"}],"held":5}', '\x5a0985603d34c8b440721ccb22c167d6a947d02d398232311968a85172fcf05a', 85, 5, 0);
INSERT INTO tenant_t5ab47c371245.lots VALUES
	('01a294d9-f30a-769e-9f2f-76d2f62f9894', '01a294d9-f301-786e-b522-2793ca9be3c4', 1, 'welcome', '2025-01-10 12:00:00+00', NULL, '2025-01-20 08:30:00+00', '', 20, 0, 0, 'empty'),
	('01a294d9-f4bc-7f7c-b2fa-5ab6303665fd', '01a294d9-f4bc-792e-9335-c87004f70793', 1, 'brief', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 2, 0, 0, 'empty'),
	('01a294d9-f4b7-7a12-afe5-7e66be794067', '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 1, 'cap', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 6, 0, 0, 'empty'),
	('01a294d9-f4c2-7ff2-b7ab-50f0300a9329', '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 2, 'parting', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 2, 0, 0, 'empty'),
	('01a294d9-f37c-7874-b855-f625246d745c', '01a294d9-f301-786e-b522-2793ca9be3c4', 2, 'atlas', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 66, 0, 0, 'empty'),
	('01a294d9-f437-7101-af55-6b7c580fa954', '01a294d9-f301-786e-b522-2793ca9be3c4', 6, 'sorry', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 3, 0, 3, 'empty'),
	('01a294d9-f494-77d9-b8e5-17b2a9db40ef', '01a294d9-f494-7856-a233-3122c7200514', 1, 'pen', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 8, 0, 8, 'empty'),
	('01a294d9-f4b1-76bf-9a67-b4c9992007a3', '01a294d9-f494-7856-a233-3122c7200514', 2, 'gift', '2025-01-10 12:00:00+00', NULL, '2025-02-09 23:00:00+00', '', 7, 0, 7, 'empty'),
	('01a294d9-f4fe-7bca-880d-b167e4e47f72', '01a294d9-f4b7-7bd3-bdb0-d3bb968270d9', 6, 'slow', '2025-01-10 12:00:00+00', '2025-01-11 12:00:00+00', NULL, '', 10, 6, 0, 'available'),
	('01a294d9-f706-79a1-945c-5590ef7e7210', '01a294d9-f706-7003-a676-55bdfe99a28d', 1, 'import-ae5e523d8f0914579a34c088025c9f25-1', '2025-01-04 23:00:00+00', NULL, '2025-02-04 23:00:00+00', '', 41, 0, 35, 'empty'),
	('01a294d9-f708-738e-908b-828e9f2ed0fe', '01a294d9-f706-7003-a676-55bdfe99a28d', 2, 'import-ae5e523d8f0914579a34c088025c9f25-2', '2025-01-04 23:00:00+00', NULL, '2030-01-01 23:00:00+00', '', 61, 61, 0, 'available'),
	('01a294d9-f76d-7f5c-ad2b-fa50dfaa9480', '01a294d9-f768-7c64-906f-16acdef6d241', 1, 'sent', '2025-03-01 00:00:00+00', NULL, NULL, 'P6M UTC', 90, 85, 0, 'available');
INSERT INTO tenant_t5ab47c371245.migrations VALUES
	('20261220185645_Initial', '10.0.15');
INSERT INTO tenant_t5ab47c371245.notes VALUES
	('01a294d9-f37c-7874-b855-f625246d745c', NULL, NULL, NULL, NULL, '["book"]'),
	('01a294d9-f437-7101-af55-6b7c580fa954', NULL, NULL, 'Queue', NULL, NULL),
	('01a294d9-f442-72aa-8e17-ab00b12f19bd', NULL, NULL, 'Slip', NULL, NULL),
	('01a294d9-f76d-7f5c-ad2b-fa50dfaa9480', 'Boots', '{"size":39}', NULL, 'till 3', NULL);
INSERT INTO tenant_t5ab47c371245.open_holds VALUES
	('01a294d9-f7af-719f-84ef-1a6addd08521', '01a294d9-f768-7c64-906f-16acdef6d241', 'open', '2025-03-01 00:15:00+00', '[{"lot":"01a294d9-f76d-7f5c-ad2b-fa50dfaa9480","points":-5,"reference":"sent","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P6M UTC"}]');
INSERT INTO tenant_t5ab47c371245.outbox OVERRIDING SYSTEM VALUE VALUES
	(28, '{01a294d9-f7af-719f-84ef-1a6addd08521}', '{01a294d9-f768-7c64-906f-16acdef6d241}', '{loyalty.entry.hold}', '{"2025-03-01 00:00:00+00"}', '{2}', '{0}', '{NULL}');
INSERT INTO tenant_t5ab47c371245.programs VALUES
	(1, '{"version":1,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":"1"},"pendingDays":0,"expiry":{"kind":"rolling","days":30},"expiryWarningDays":14,"shortfall":"debt","tiers":{"levels":[{"name":"Jade","threshold":20,"multiplier":"1.5"}]}}'),
	(2, '{"version":2,"currency":"EUR","timeZone":"Europe/Paris","pointValue":"0.01","effectiveFrom":"2025-01-10T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":1,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"levels":[{"name":"Jade","threshold":20,"multiplier":"1"}]}}'),
	(3, '{"version":3,"currency":"EUR","timeZone":"UTC","pointValue":"0.01","effectiveFrom":"2025-03-01T00:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":0,"expiry":{"kind":"inactivity","months":6},"expiryWarningDays":14,"shortfall":"debt","tiers":{"levels":[]}}');
INSERT INTO tenant_t5ab47c371245.promotions OVERRIDING SYSTEM VALUE VALUES
	('books', '{"id":"books","multiplier":"2","bonus":5,"tags":["book"]}', 1);
INSERT INTO tenant_t5ab47c371245.relay VALUES
	(1, 0, NULL);
INSERT INTO tenant_t5ab47c371245.review VALUES
	(1, '2025-03-01 00:00:00+00', NULL, 14);
INSERT INTO tenant_t5ab47c371245.reward_claims VALUES
	('01a294d9-f3de-7bab-8a1a-7199479fded6', '01a294d9-f301-786e-b522-2793ca9be3c4', 'kite');
INSERT INTO tenant_t5ab47c371245.rewards OVERRIDING SYSTEM VALUE VALUES
	('kite', 'kite', 30, 2, NULL, 1);
INSERT INTO tenant_t5ab47c371245.rulebook VALUES
	(1, 'f910a203-0eb9-4c9b-bd9d-4c822c7def95');
INSERT INTO tenant_t5ab47c371245.upload_parts VALUES
	('01a294d9-f5d2-7d7a-acf7-8df14ef692a4', 0, '\x656d61696c2c646174652c746f74616c2c657870697265730a706174406578616d706c652e636f6d2c323032352d30312d30352c32302e35302c0a706174406578616d706c652e636f6d2c323032352d30312d30352c32302e35302c323033302d30312d30310a706174406578616d706c652e636f6d2c323032352d30312d30362c2d332c');
INSERT INTO tenant_t5ab47c371245.uploads OVERRIDING SYSTEM VALUE VALUES
	('01a294d9-f5d2-7d7a-acf7-8df14ef692a4', '2025-03-01 00:00:00+00', 'key:829bd159b531dc03', '{"columns":[],"dryRun":false,"skipInvalid":false}', 133, 'done', '2025-03-02 00:00:00+00', 1, 3, 3, '{"applied":3,"alreadyApplied":0,"skipped":0,"rejected":0,"rejectedRows":[],"dryRun":false,"layout":{"format":"utf-8 text with commas","headerLine":1,"headers":["email","date","total","expires"],"columns":[{"field":"member","header":"email"},{"field":"date","header":"date"},{"field":"amount","header":"total","readAs":"decimal point"},{"field":"expires","header":"expires"}]},"preview":[{"line":2,"type":"earn","member":"pat@example.com","reference":"import-ae5e523d8f0914579a34c088025c9f25-1","occurredAt":"2025-01-04T23:00:00Z","amount":"20.50"},{"line":3,"type":"earn","member":"pat@example.com","reference":"import-ae5e523d8f0914579a34c088025c9f25-2","occurredAt":"2025-01-04T23:00:00Z","amount":"20.50"},{"line":4,"type":"refund","member":"pat@example.com","reference":"import-6854d77ac471cb8a72cf51e834d879fa-1","occurredAt":"2025-01-05T23:00:00Z","amount":"3"}]}', false, 1);
INSERT INTO tenant_t5ab47c371245.webhooks OVERRIDING SYSTEM VALUE VALUES
	('crm', 'https://crm.example/hook', '{}', true, 'whsec_YPLSw53xYhKNfSmCy5eKXzwBd3JLWsjUxIewl5qAsNE=', NULL, NULL, 1, 40);
SELECT pg_catalog.setval('loyalty.tenants_position_seq', 3, true);
SELECT pg_catalog.setval('tenant_t5ab47c371245.accounts_position_seq', 31, true);
SELECT pg_catalog.setval('tenant_t5ab47c371245.audit_position_seq', 47, true);
SELECT pg_catalog.setval('tenant_t5ab47c371245.keys_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_t5ab47c371245.outbox_position_seq', 28, true);
SELECT pg_catalog.setval('tenant_t5ab47c371245.promotions_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_t5ab47c371245.rewards_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_t5ab47c371245.uploads_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_t5ab47c371245.webhooks_position_seq', 1, true);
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
ALTER TABLE ONLY tenant_t5ab47c371245.accounts
    ADD CONSTRAINT pk_accounts PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t5ab47c371245.activity
    ADD CONSTRAINT pk_activity PRIMARY KEY (slot, type);
ALTER TABLE ONLY tenant_t5ab47c371245.audit
    ADD CONSTRAINT pk_audit PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_t5ab47c371245.deliveries
    ADD CONSTRAINT pk_deliveries PRIMARY KEY (webhook_id, event_position);
ALTER TABLE ONLY tenant_t5ab47c371245.events
    ADD CONSTRAINT pk_events PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_t5ab47c371245.expiry_totals
    ADD CONSTRAINT pk_expiry_totals PRIMARY KEY (account_id, expires_at);
ALTER TABLE ONLY tenant_t5ab47c371245.feed
    ADD CONSTRAINT pk_feed PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t5ab47c371245.inbox
    ADD CONSTRAINT pk_inbox PRIMARY KEY (digest);
ALTER TABLE ONLY tenant_t5ab47c371245.keys
    ADD CONSTRAINT pk_keys PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t5ab47c371245.ledger
    ADD CONSTRAINT pk_ledger PRIMARY KEY (account_id, sequence);
ALTER TABLE ONLY tenant_t5ab47c371245.lots
    ADD CONSTRAINT pk_lots PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t5ab47c371245.migrations
    ADD CONSTRAINT pk_migrations PRIMARY KEY (migration_id);
ALTER TABLE ONLY tenant_t5ab47c371245.notes
    ADD CONSTRAINT pk_notes PRIMARY KEY (entry_id);
ALTER TABLE ONLY tenant_t5ab47c371245.open_holds
    ADD CONSTRAINT pk_open_holds PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t5ab47c371245.outbox
    ADD CONSTRAINT pk_outbox PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_t5ab47c371245.programs
    ADD CONSTRAINT pk_programs PRIMARY KEY (version);
ALTER TABLE ONLY tenant_t5ab47c371245.promotions
    ADD CONSTRAINT pk_promotions PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t5ab47c371245.relay
    ADD CONSTRAINT pk_relay PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t5ab47c371245.review
    ADD CONSTRAINT pk_review PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t5ab47c371245.reward_claims
    ADD CONSTRAINT pk_reward_claims PRIMARY KEY (entry_id);
ALTER TABLE ONLY tenant_t5ab47c371245.rewards
    ADD CONSTRAINT pk_rewards PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t5ab47c371245.rulebook
    ADD CONSTRAINT pk_rulebook PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t5ab47c371245.upload_parts
    ADD CONSTRAINT pk_upload_parts PRIMARY KEY (upload_id, number);
ALTER TABLE ONLY tenant_t5ab47c371245.uploads
    ADD CONSTRAINT pk_uploads PRIMARY KEY (id);
ALTER TABLE ONLY tenant_t5ab47c371245.webhooks
    ADD CONSTRAINT pk_webhooks PRIMARY KEY (id);
CREATE INDEX ix_hosts_tenant_id ON loyalty.hosts USING btree (tenant_id);
CREATE INDEX ix_tenants_position ON loyalty.tenants USING btree ("position");
CREATE UNIQUE INDEX ix_accounts_member ON tenant_t5ab47c371245.accounts USING btree (member) WHERE (member IS NOT NULL);
CREATE INDEX ix_accounts_merged ON tenant_t5ab47c371245.accounts USING btree (member) WHERE (merged_into IS NOT NULL);
CREATE INDEX ix_accounts_next_due_at ON tenant_t5ab47c371245.accounts USING btree (next_due_at) WHERE (next_due_at IS NOT NULL);
CREATE INDEX ix_accounts_position ON tenant_t5ab47c371245.accounts USING btree ("position");
CREATE UNIQUE INDEX ix_audit_entry_id ON tenant_t5ab47c371245.audit USING btree (entry_id);
CREATE INDEX ix_deliveries_due ON tenant_t5ab47c371245.deliveries USING btree (webhook_id, next_attempt_at, event_position) WHERE (next_attempt_at IS NOT NULL);
CREATE INDEX ix_expiry_totals_expires_at ON tenant_t5ab47c371245.expiry_totals USING btree (expires_at) WHERE (NOT warned);
CREATE INDEX ix_inbox_received_at ON tenant_t5ab47c371245.inbox USING btree (received_at);
CREATE INDEX ix_keys_position ON tenant_t5ab47c371245.keys USING btree ("position");
CREATE UNIQUE INDEX ix_keys_secret_hash ON tenant_t5ab47c371245.keys USING btree (secret_hash);
CREATE INDEX ix_ledger_follow_ups ON tenant_t5ab47c371245.ledger USING btree (parent_id) WHERE (parent_id IS NOT NULL);
CREATE UNIQUE INDEX ix_ledger_hold_closes_once ON tenant_t5ab47c371245.ledger USING btree (parent_id) WHERE (type = ANY ('{capture,release,lapse}'::text[]));
CREATE UNIQUE INDEX ix_ledger_reference_type ON tenant_t5ab47c371245.ledger USING btree (reference, type) WHERE (fingerprint IS NOT NULL);
CREATE INDEX ix_lots_pending ON tenant_t5ab47c371245.lots USING btree (account_id, available_at) WHERE (state = 'pending'::text);
CREATE INDEX ix_lots_spending_order ON tenant_t5ab47c371245.lots USING btree (account_id, inactivity, expires_at, earned_at, sequence) WHERE (state = 'available'::text);
CREATE INDEX ix_open_holds_account_id_expires_at ON tenant_t5ab47c371245.open_holds USING btree (account_id, expires_at);
CREATE INDEX ix_promotions_position ON tenant_t5ab47c371245.promotions USING btree ("position");
CREATE INDEX ix_reward_claims_account_id_reward_id ON tenant_t5ab47c371245.reward_claims USING btree (account_id, reward_id);
CREATE INDEX ix_rewards_position ON tenant_t5ab47c371245.rewards USING btree ("position");
CREATE INDEX ix_uploads_due_at ON tenant_t5ab47c371245.uploads USING btree (due_at);
CREATE INDEX ix_uploads_position ON tenant_t5ab47c371245.uploads USING btree ("position");
CREATE INDEX ix_webhooks_position ON tenant_t5ab47c371245.webhooks USING btree ("position");
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON tenant_t5ab47c371245.audit FOR EACH ROW EXECUTE FUNCTION tenant_t5ab47c371245.refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON tenant_t5ab47c371245.ledger FOR EACH ROW EXECUTE FUNCTION tenant_t5ab47c371245.refuse_change();
CREATE TRIGGER never_deleted BEFORE DELETE ON tenant_t5ab47c371245.accounts FOR EACH ROW EXECUTE FUNCTION tenant_t5ab47c371245.refuse_change();
CREATE TRIGGER never_emptied BEFORE TRUNCATE ON tenant_t5ab47c371245.audit FOR EACH STATEMENT EXECUTE FUNCTION tenant_t5ab47c371245.refuse_change();
CREATE TRIGGER never_emptied BEFORE TRUNCATE ON tenant_t5ab47c371245.ledger FOR EACH STATEMENT EXECUTE FUNCTION tenant_t5ab47c371245.refuse_change();
ALTER TABLE ONLY loyalty.hosts
    ADD CONSTRAINT fk_hosts_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES loyalty.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY tenant_t5ab47c371245.deliveries
    ADD CONSTRAINT fk_deliveries_webhooks_webhook_id FOREIGN KEY (webhook_id) REFERENCES tenant_t5ab47c371245.webhooks(id) ON DELETE CASCADE;
ALTER TABLE ONLY tenant_t5ab47c371245.upload_parts
    ADD CONSTRAINT fk_upload_parts_uploads_upload_id FOREIGN KEY (upload_id) REFERENCES tenant_t5ab47c371245.uploads(id) ON DELETE CASCADE;
