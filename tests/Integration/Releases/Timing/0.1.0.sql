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
CREATE SCHEMA tenant_tb7880c5060b0;
CREATE FUNCTION tenant_tb7880c5060b0.refuse_change() RETURNS trigger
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
CREATE TABLE tenant_tb7880c5060b0.accounts (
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
ALTER TABLE tenant_tb7880c5060b0.accounts ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tb7880c5060b0.accounts_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tb7880c5060b0.activity (
    slot timestamp with time zone NOT NULL,
    type text NOT NULL,
    points numeric NOT NULL
);
CREATE TABLE tenant_tb7880c5060b0.audit (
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
ALTER TABLE tenant_tb7880c5060b0.audit ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tb7880c5060b0.audit_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tb7880c5060b0.deliveries (
    webhook_id text NOT NULL,
    event_position bigint NOT NULL,
    status text NOT NULL,
    failures integer NOT NULL,
    next_attempt_at timestamp with time zone,
    attempts text NOT NULL,
    CONSTRAINT deliveries_status CHECK (((status = ANY (ARRAY['pending'::text, 'succeeded'::text, 'failed'::text])) AND ((status = 'pending'::text) = (next_attempt_at IS NOT NULL))))
);
CREATE TABLE tenant_tb7880c5060b0.events (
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
CREATE TABLE tenant_tb7880c5060b0.expiry_totals (
    account_id uuid NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    points bigint NOT NULL,
    warned boolean NOT NULL
)
WITH (fillfactor='85');
CREATE TABLE tenant_tb7880c5060b0.feed (
    id integer NOT NULL,
    last_position bigint NOT NULL,
    pruned_through bigint NOT NULL,
    CONSTRAINT feed_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_tb7880c5060b0.inbox (
    digest bytea NOT NULL,
    received_at timestamp with time zone NOT NULL
);
CREATE TABLE tenant_tb7880c5060b0.keys (
    id text NOT NULL,
    name text NOT NULL,
    scopes text NOT NULL,
    secret_hash bytea NOT NULL,
    created_at timestamp with time zone NOT NULL,
    revoked_at timestamp with time zone,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_tb7880c5060b0.keys ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tb7880c5060b0.keys_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tb7880c5060b0.ledger (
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
CREATE TABLE tenant_tb7880c5060b0.lots (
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
CREATE TABLE tenant_tb7880c5060b0.migrations (
    migration_id character varying(150) NOT NULL,
    product_version character varying(32) NOT NULL
);
CREATE TABLE tenant_tb7880c5060b0.notes (
    entry_id uuid NOT NULL,
    description text,
    metadata text,
    reason text,
    source text,
    tags text
);
CREATE TABLE tenant_tb7880c5060b0.open_holds (
    id uuid NOT NULL,
    account_id uuid NOT NULL,
    reference text NOT NULL COLLATE pg_catalog."C",
    expires_at timestamp with time zone NOT NULL,
    shares text NOT NULL
);
CREATE TABLE tenant_tb7880c5060b0.outbox (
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
ALTER TABLE ONLY tenant_tb7880c5060b0.outbox ALTER COLUMN ids SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_tb7880c5060b0.outbox ALTER COLUMN account_ids SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_tb7880c5060b0.outbox ALTER COLUMN types SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_tb7880c5060b0.outbox ALTER COLUMN times SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_tb7880c5060b0.outbox ALTER COLUMN sequences SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_tb7880c5060b0.outbox ALTER COLUMN points SET STORAGE EXTERNAL;
ALTER TABLE ONLY tenant_tb7880c5060b0.outbox ALTER COLUMN data SET STORAGE EXTERNAL;
ALTER TABLE tenant_tb7880c5060b0.outbox ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tb7880c5060b0.outbox_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tb7880c5060b0.programs (
    version integer NOT NULL,
    rules text NOT NULL
);
CREATE TABLE tenant_tb7880c5060b0.promotions (
    id text NOT NULL,
    terms text NOT NULL,
    "position" bigint NOT NULL
);
ALTER TABLE tenant_tb7880c5060b0.promotions ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tb7880c5060b0.promotions_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tb7880c5060b0.relay (
    id integer NOT NULL,
    confirmed_through bigint NOT NULL,
    leased_until timestamp with time zone,
    CONSTRAINT relay_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_tb7880c5060b0.review (
    id integer NOT NULL,
    due_at timestamp with time zone,
    cursor text,
    expiry_warning_days integer NOT NULL,
    CONSTRAINT review_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_tb7880c5060b0.reward_claims (
    entry_id uuid NOT NULL,
    account_id uuid NOT NULL,
    reward_id text NOT NULL
);
CREATE TABLE tenant_tb7880c5060b0.rewards (
    id text NOT NULL,
    name text,
    points bigint NOT NULL,
    stock integer,
    per_member_limit integer,
    "position" bigint NOT NULL,
    CONSTRAINT rewards_limits CHECK (((points > 0) AND (stock >= 0) AND (per_member_limit > 0)))
);
ALTER TABLE tenant_tb7880c5060b0.rewards ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tb7880c5060b0.rewards_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tb7880c5060b0.rulebook (
    id integer NOT NULL,
    stamp uuid NOT NULL,
    CONSTRAINT rulebook_one_row CHECK ((id = 1))
);
CREATE TABLE tenant_tb7880c5060b0.upload_parts (
    upload_id uuid NOT NULL,
    number integer NOT NULL,
    bytes bytea NOT NULL
);
CREATE TABLE tenant_tb7880c5060b0.uploads (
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
ALTER TABLE tenant_tb7880c5060b0.uploads ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tb7880c5060b0.uploads_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE tenant_tb7880c5060b0.webhooks (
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
ALTER TABLE tenant_tb7880c5060b0.webhooks ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME tenant_tb7880c5060b0.webhooks_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO loyalty.hosts VALUES
	('tb7880c5060b0.test', 'tb7880c5060b0');
INSERT INTO loyalty.migrations VALUES
	('20261220185637_Registry', '10.0.15');
INSERT INTO loyalty.tenants OVERRIDING SYSTEM VALUE VALUES
	('tb7880c5060b0', '2026-12-21 09:06:06.817329+00', '20261220185645_Initial', 2);
INSERT INTO tenant_tb7880c5060b0.accounts OVERRIDING SYSTEM VALUE VALUES
	('01a297d9-e4c6-7591-84e6-ae756b467528', 'shuffled', 8, '\x1b017fc06d35f9127a59ab7ea6ac0b6be937610052e446a4e7b75ce41eec5ba4', '2025-07-10 00:00:00+00', '2025-05-20 12:00:00+00', '202405:1 202406:2 202411:4 202501:8 202502:16 202504:32 202505:64', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-08-19T00:00:00Z","points":123}]', '{}', NULL, NULL, 14, 123, 0, 0),
	('01a297d9-e523-7e9e-9bbb-493086c358ea', 'old', 2, '\x16da3348dbacc622f9629f831b454d79df32cf08d7f5d6119ceaf8584227aef8', '2025-09-02 00:00:00+00', '2025-06-03 12:00:00+00', '202209:100 202506:10', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-02T00:00:00Z","points":110}]', '{}', NULL, NULL, 21, 110, 0, 0),
	('01a297d9-e35d-71bb-93ff-c74b85451414', 'lapsed-half', 3, '\x3779c561c4e04b5b7c625fbf605b74ab91f19320292f509cb3e906893c0b632b', '2025-06-02 00:00:00+00', '2025-06-01 12:00:00+00', '202506:0', NULL, '[]', '{}', NULL, NULL, 4, -100, 0, 0),
	('01a297d9-e398-7733-9ec1-8f296445de7e', 'lapsed-held', 3, '\x266c5587257e2a8a213d39598630caf7403859aa173aa19fdf94b55c30b7c842', '2025-06-02 00:00:00+00', '2025-06-01 12:00:00+00', '202506:0', NULL, '[]', '{}', NULL, NULL, 7, -100, 100, 0),
	('01a297d9-e0e2-765c-9183-aaa0ffaead2f', 'lapsed', 5, '\xb257a5a28bbaeae884c3ac0f4deebb0c10cd2daa59aa4c9003975bae9c1dd57d', NULL, '2025-06-01 12:00:00+00', '202506:0', NULL, '[]', '{}', NULL, NULL, 1, -100, 0, 0),
	('01a297d9-e46d-73c7-865a-39bfc2e00c66', 'late', 3, '\x41424643e472de2cb68a83edbf0f5e4a537ba7bd453eb50c77283d7a21aa00c3', '2025-08-30 00:00:00+00', '2025-05-31 12:00:00+00', '202503:500 202505:40', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-08-30T00:00:00Z","points":40}]', '{}', NULL, NULL, 11, 40, 0, 0),
	('01a297d9-e4bc-76cc-b935-13664077e92c', 'late-half', 2, '\x283ea35a8e7e146e06ee471a755d6ac8d50324e66c6df96ddc015df268ad6101', NULL, '2025-03-03 12:00:00+00', '202503:500', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-06-02T00:00:00Z","points":0}]', '{}', NULL, NULL, 13, 0, 0, 0),
	('01a297d9-e530-76cc-b6ec-a69d0d51f8d1', 'early', 3, '\x9017540058f1dff2eb1444ff0a7a5b64dee5188363d6fbdbe1e0e4f7028a49d2', '2025-08-23 00:00:00+00', '2025-05-24 12:00:00+00', '202505:5', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-08-23T00:00:00Z","points":5}]', '{}', NULL, NULL, 23, 5, 0, 0),
	('01a297d9-e870-7b71-8ab5-bc07ddeb4a8c', 'by-kind', 4, '\xc0ce4b1367356b59d8ce570448f720fd4eac96fb9a5ada36fdb7c76f3f8f5728', '2025-08-09 00:00:00+00', '2025-05-10 00:00:00+00', '202501:60 202505:50', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-08-09T00:00:00Z","points":10}]', '{}', NULL, NULL, 26, 10, 0, 0),
	('01a297d9-e880-7245-a36b-3d43028fe1a3', 'by-year', 6, '\x558d936d30d7980046b73c5987542a901de98dca1b63cf3259edfcb844953482', '2025-07-20 00:00:00+00', '2025-04-20 00:00:00+00', '202410:70 202412:30 202502:20', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-07-20T00:00:00Z","points":5}]', '{}', NULL, NULL, 27, 5, 0, 0),
	('01a297d9-e9ee-7840-aeee-54a6ce0092d2', 'giver', 2, '\x8c93344946097aaa642a56f41c12f25dc9e703cffa8bf30b94c78f1304f40e89', '2025-07-01 00:00:00+00', '2025-06-03 12:00:00+00', '202504:100', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-02T00:00:00Z","points":40}]', '{}', NULL, NULL, 31, 40, 0, 0),
	('01a297d9-e9fa-7c6c-ba8c-19e5ad97dd20', 'taker', 2, '\xfa78b93a82f470fed348b71be41a1267c70034b3ef46b5cc940a51de515ffb67', '2025-07-01 00:00:00+00', '2025-06-03 12:00:00+00', '202506:5', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-02T00:00:00Z","points":5}]', '{}', NULL, NULL, 32, 65, 0, 0),
	('01a297d9-ea70-7414-875f-61f6c5a490d1', 'forever', 2, '\x08597d0cbe0b82377ee03692900e2db20d4e21dc4a0fa5fcb0d0e39ed73549d1', '2025-09-02 00:00:00+00', '2025-06-03 12:00:00+00', '202506:50', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-02T00:00:00Z","points":30}]', '{}', NULL, NULL, 35, 30, 20, 0),
	('01a297d9-ea84-7dc2-ae05-ce420a1c5fda', 'chain-1', 3, '\x35ab2c3b99d0baf0a4e1ed86ca5b6572d4f2959b425e6ccd7a559c8f8e4d51fa', NULL, '2025-06-03 12:00:00+00', '202506:0', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-02T00:00:00Z","points":0}]', '{}', '01a297d9-ea8b-7558-8204-6c6b0ed4b766', '2025-06-04 12:00:00+00', 37, 0, 0, 0),
	('01a297d9-ea98-7ef9-b9cb-1198e97a1b04', 'chain-3', 3, '\x11c5856a77979be527a4ef4b2a784f5a81b2f1a0b5daf6120383c37a583dd027', NULL, '2025-06-03 12:00:00+00', '202506:0', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-02T00:00:00Z","points":0}]', '{01a297d9-ea8b-7558-8204-6c6b0ed4b766,01a297d9-ea84-7dc2-ae05-ce420a1c5fda}', '01a297d9-ea9f-7ee3-a444-3926587d71f3', '2025-06-06 12:00:00+00', 39, 0, 0, 0),
	('01a297d9-ea8b-7558-8204-6c6b0ed4b766', 'chain-2', 4, '\xb0f67ed102f62bf0f9cef97e59243a7e00e3e9442e4f219b6b547f14b01822cd', NULL, '2025-06-03 12:00:00+00', '202506:0', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-02T00:00:00Z","points":0}]', '{01a297d9-ea84-7dc2-ae05-ce420a1c5fda}', '01a297d9-ea98-7ef9-b9cb-1198e97a1b04', '2025-06-05 12:00:00+00', 38, 0, 0, 0),
	('01a297d9-ea9f-7ee3-a444-3926587d71f3', 'chain-4', 2, '\xbe4d2e1acabe2ed3a0231df6e95acb9ef95c9758ad12deeca38b385dcc6ed052', '2025-07-01 00:00:00+00', '2025-06-03 12:00:00+00', '202506:150', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-02T00:00:00Z","points":135}]', '{01a297d9-ea98-7ef9-b9cb-1198e97a1b04,01a297d9-ea8b-7558-8204-6c6b0ed4b766,01a297d9-ea84-7dc2-ae05-ce420a1c5fda}', NULL, NULL, 40, 135, 15, 0),
	('01a297d9-ec11-739d-b9dd-52c870287489', 'pending', 2, '\xb5db9cda9cd4dc22e17bdc3550d72d3f8440c3f00939a6af2bdcc9b739332051', '2025-06-24 12:00:00+00', '2025-06-10 12:00:00+00', '202506:0', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-09T00:00:00Z","points":100}]', '{}', NULL, NULL, 49, 0, 0, 100),
	('01a297d9-ec3b-78ea-934a-ad2eef3f063c', 'released', 4, '\x9a0179eb6c2fc7da3ccae9c59671165c9f0be974b1163a311891630d36173a87', '2025-06-11 12:15:00+00', '2025-06-11 12:00:00+00', '202506:0', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-10T00:00:00Z","points":100}]', '{}', NULL, NULL, 51, 100, 0, 0),
	('01a297d9-ec71-7347-b327-3e3b5561f716', 'captured', 5, '\x41d04ab9f72f98d093cc53796c17b8c7039e0b250e73c4703323131ec735feb8', '2025-06-11 12:15:00+00', '2025-06-11 12:00:00+00', '202506:30', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-10T00:00:00Z","points":30}]', '{}', NULL, NULL, 55, 30, 0, 0),
	('01a297d9-ecbe-7d72-a9ce-49e2d8d058f0', 'released-half', 3, '\x864104142bf575df7cc793c2dab7b4e226773545bb9cfbb7e218fe7be1ab32f5', '2025-07-01 00:00:00+00', '2025-06-11 12:00:00+00', '202506:0', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-10T00:00:00Z","points":0}]', '{}', NULL, NULL, 60, 0, 100, 0),
	('01a297d9-ecdc-7183-ae55-7ce4875aea93', 'reversed', 4, '\x7afc10c3eadde3492639ede72f4c90d4e3e1988c7c0c8d8628378db1ebdac9da', '2025-09-10 00:00:00+00', '2025-06-11 12:00:00+00', '202506:0', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-10T00:00:00Z","points":100}]', '{}', NULL, NULL, 63, 100, 0, 0),
	('01a297d9-ed72-7c1c-9033-894fddb65585', 'reversed-half', 3, '\xc06005ceff36f46c9e4757693c3217ac41771b71d0f6bc69f40c413733de574b', '2025-09-10 00:00:00+00', '2025-06-11 12:00:00+00', '202506:0', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-09-10T00:00:00Z","points":0}]', '{}', NULL, NULL, 67, 0, 0, 0),
	('01a297d9-edd6-7d98-8496-a18d63be4095', 'backdated', 1, '\x32e99bf515f509097991b3f96cfe44066fd5dc0656c27df48e8a7d580914bc80', '2025-08-14 00:00:00+00', '2025-05-15 12:00:00+00', '202505:20', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-08-14T00:00:00Z","points":20}]', '{}', NULL, NULL, 70, 20, 0, 0),
	('01a297d9-ede2-71c6-aa19-44e15256fc3a', 'unswept', 1, '\x978407d2e32a658113d9528e316ba9ef0a809ee7ffda1b8a444240cbe36b9818', '2025-06-14 00:00:00+00', '2025-03-15 12:00:00+00', '202503:25', NULL, '[{"rule":"P90D UTC","expiresAt":"2025-06-14T00:00:00Z","points":25}]', '{}', NULL, NULL, 71, 25, 0, 0);
INSERT INTO tenant_tb7880c5060b0.audit OVERRIDING SYSTEM VALUE VALUES
	(1, '2026-12-21 09:06:07.188019+00', 'operator', 'tenant.create', NULL, '{"id":"tb7880c5060b0","hosts":["tb7880c5060b0.test"],"createdAt":"2026-12-21T09:06:06.817329Z"}', 'tb7880c5060b0', NULL, NULL, NULL),
	(2, '2026-12-21 09:06:07.348222+00', 'operator', 'key.create', NULL, '{"id":"89980748d1f29109","name":"first key","scopes":["admin"],"createdAt":"2026-12-21T09:06:07.2525Z","revokedAt":null}', '89980748d1f29109', NULL, NULL, NULL),
	(3, '2025-06-01 12:00:00+00', 'key:89980748d1f29109', 'program.update', '{"version":0,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '{"version":1,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"inactivity","days":90},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '1', NULL, NULL, NULL),
	(4, '2025-06-01 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":100,"pending":0,"held":0}', NULL, '01a297d9-e0e2-765c-9183-aaa0ffaead2f', '01a297d9-e10d-7e00-a934-f5a3efcc9f54', 1),
	(5, '2025-06-01 12:00:00+00', 'key:89980748d1f29109', 'redeem', '{"available":100,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-e0e2-765c-9183-aaa0ffaead2f', '01a297d9-e2b3-7e4f-865d-581bdefd3949', 2),
	(6, '2025-06-01 12:00:00+00', 'key:89980748d1f29109', 'refund', '{"available":0,"pending":0,"held":0}', '{"available":-100,"pending":0,"held":0}', NULL, '01a297d9-e0e2-765c-9183-aaa0ffaead2f', '01a297d9-e32d-7207-9436-5a0078589b8a', 3),
	(7, '2025-06-01 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":100,"pending":0,"held":0}', NULL, '01a297d9-e35d-71bb-93ff-c74b85451414', '01a297d9-e35d-7379-a1e6-922b7c571803', 1),
	(8, '2025-06-01 12:00:00+00', 'key:89980748d1f29109', 'redeem', '{"available":100,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-e35d-71bb-93ff-c74b85451414', '01a297d9-e376-73ba-bd1c-6888506d1e9c', 2),
	(9, '2025-06-01 12:00:00+00', 'key:89980748d1f29109', 'refund', '{"available":0,"pending":0,"held":0}', '{"available":-100,"pending":0,"held":0}', NULL, '01a297d9-e35d-71bb-93ff-c74b85451414', '01a297d9-e38d-7dd3-b09b-addbc762f628', 3),
	(10, '2025-06-01 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":100,"pending":0,"held":0}', NULL, '01a297d9-e398-7733-9ec1-8f296445de7e', '01a297d9-e398-79c7-a165-ff2e0773427f', 1),
	(11, '2025-06-01 12:00:00+00', 'key:89980748d1f29109', 'hold', '{"available":100,"pending":0,"held":0}', '{"available":0,"pending":0,"held":100}', NULL, '01a297d9-e398-7733-9ec1-8f296445de7e', '01a297d9-e3be-7923-abaf-34c9ceb1258c', 2),
	(12, '2025-06-01 12:00:00+00', 'key:89980748d1f29109', 'refund', '{"available":0,"pending":0,"held":100}', '{"available":-100,"pending":0,"held":100}', NULL, '01a297d9-e398-7733-9ec1-8f296445de7e', '01a297d9-e3e8-7aed-aeed-661aeb9b9247', 3),
	(13, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'reverse', '{"available":-100,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-e0e2-765c-9183-aaa0ffaead2f', '01a297d9-e459-7004-ba77-98f98f14dc50', 4),
	(14, '2025-06-03 12:00:00+00', 'system', 'expire', '{"available":0,"pending":0,"held":0}', '{"available":-100,"pending":0,"held":0}', NULL, '01a297d9-e0e2-765c-9183-aaa0ffaead2f', '01a297d9-e45b-7279-ac23-38501371495a', 5),
	(15, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":500,"pending":0,"held":0}', NULL, '01a297d9-e46d-73c7-865a-39bfc2e00c66', '01a297d9-e46e-7a55-9f17-f25b42bbe434', 1),
	(16, '2025-06-03 12:00:00+00', 'system', 'expire', '{"available":500,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-e46d-73c7-865a-39bfc2e00c66', '01a297d9-e47a-7473-8992-cd2c68ac4cfb', 2),
	(17, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":40,"pending":0,"held":0}', NULL, '01a297d9-e46d-73c7-865a-39bfc2e00c66', '01a297d9-e4ae-7bae-86f6-9b756b4e87c9', 3),
	(18, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":500,"pending":0,"held":0}', NULL, '01a297d9-e4bc-76cc-b935-13664077e92c', '01a297d9-e4bc-7901-9763-eb4b82d254cf', 1),
	(19, '2025-06-03 12:00:00+00', 'system', 'expire', '{"available":500,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-e4bc-76cc-b935-13664077e92c', '01a297d9-e4bc-729a-9a75-196266c63a0c', 2),
	(20, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":4,"pending":0,"held":0}', NULL, '01a297d9-e4c6-7591-84e6-ae756b467528', '01a297d9-e4c6-7fd5-b64e-7fb5dd3f0483', 1),
	(21, '2025-06-03 12:00:00+00', 'system', 'expire', '{"available":4,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-e4c6-7591-84e6-ae756b467528', '01a297d9-e4c7-71d0-b448-160bddc996a4', 2),
	(22, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":32,"pending":0,"held":0}', NULL, '01a297d9-e4c6-7591-84e6-ae756b467528', '01a297d9-e4ce-74ee-8c36-70af0d526a58', 3),
	(23, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":32,"pending":0,"held":0}', '{"available":33,"pending":0,"held":0}', NULL, '01a297d9-e4c6-7591-84e6-ae756b467528', '01a297d9-e4d9-7275-8fa4-f09cec462dad', 4),
	(24, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":33,"pending":0,"held":0}', '{"available":49,"pending":0,"held":0}', NULL, '01a297d9-e4c6-7591-84e6-ae756b467528', '01a297d9-e4ee-70d6-a58b-efd46d4614ff', 5),
	(25, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":49,"pending":0,"held":0}', '{"available":113,"pending":0,"held":0}', NULL, '01a297d9-e4c6-7591-84e6-ae756b467528', '01a297d9-e4fc-74b8-ba51-e3d23bfa3a10', 6),
	(26, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":113,"pending":0,"held":0}', '{"available":115,"pending":0,"held":0}', NULL, '01a297d9-e4c6-7591-84e6-ae756b467528', '01a297d9-e504-785d-8060-892269fcc9e8', 7),
	(27, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":115,"pending":0,"held":0}', '{"available":123,"pending":0,"held":0}', NULL, '01a297d9-e4c6-7591-84e6-ae756b467528', '01a297d9-e515-721f-999c-bb4b5fd1a60f', 8),
	(28, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":10,"pending":0,"held":0}', NULL, '01a297d9-e523-7e9e-9bbb-493086c358ea', '01a297d9-e524-7340-be70-0a2b438b03bd', 1),
	(29, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":10,"pending":0,"held":0}', '{"available":110,"pending":0,"held":0}', NULL, '01a297d9-e523-7e9e-9bbb-493086c358ea', '01a297d9-e52b-705f-ac8d-41a95c770a58', 2),
	(30, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":100,"pending":0,"held":0}', NULL, '01a297d9-e530-76cc-b6ec-a69d0d51f8d1', '01a297d9-e530-7230-a487-e52468e0fa3d', 1),
	(31, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":100,"pending":0,"held":0}', '{"available":105,"pending":0,"held":0}', NULL, '01a297d9-e530-76cc-b6ec-a69d0d51f8d1', '01a297d9-e534-72cb-a81b-a9ade66199af', 2),
	(32, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'refund', '{"available":105,"pending":0,"held":0}', '{"available":5,"pending":0,"held":0}', NULL, '01a297d9-e530-76cc-b6ec-a69d0d51f8d1', '01a297d9-e540-7eb1-ad16-345a2cf1eca2', 3),
	(33, '2025-06-03 12:00:00+00', 'command-line', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":60,"pending":0,"held":0}', NULL, '01a297d9-e870-7b71-8ab5-bc07ddeb4a8c', '01a297d9-e870-7fd5-908f-e3ed30b24399', 1),
	(34, '2025-06-03 12:00:00+00', 'system', 'expire', '{"available":60,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-e870-7b71-8ab5-bc07ddeb4a8c', '01a297d9-e877-7850-b046-ebfa437dd3dc', 2),
	(35, '2025-06-03 12:00:00+00', 'command-line', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":50,"pending":0,"held":0}', NULL, '01a297d9-e870-7b71-8ab5-bc07ddeb4a8c', '01a297d9-e87f-7776-b60f-d71dd26b1e14', 3),
	(36, '2025-06-03 12:00:00+00', 'command-line', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":70,"pending":0,"held":0}', NULL, '01a297d9-e880-7245-a36b-3d43028fe1a3', '01a297d9-e880-723a-907a-78ea41da9eca', 1),
	(37, '2025-06-03 12:00:00+00', 'command-line', 'earn', '{"available":70,"pending":0,"held":0}', '{"available":100,"pending":0,"held":0}', NULL, '01a297d9-e880-7245-a36b-3d43028fe1a3', '01a297d9-e881-73de-9603-569d5ff4a647', 2),
	(38, '2025-06-03 12:00:00+00', 'system', 'expire', '{"available":100,"pending":0,"held":0}', '{"available":30,"pending":0,"held":0}', NULL, '01a297d9-e880-7245-a36b-3d43028fe1a3', '01a297d9-e884-769d-a860-f95eff8e8d31', 3),
	(39, '2025-06-03 12:00:00+00', 'system', 'expire', '{"available":30,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-e880-7245-a36b-3d43028fe1a3', '01a297d9-e884-7c19-be9b-ad16735d8cc2', 4),
	(40, '2025-06-03 12:00:00+00', 'command-line', 'redeem', '{"available":50,"pending":0,"held":0}', '{"available":10,"pending":0,"held":0}', NULL, '01a297d9-e870-7b71-8ab5-bc07ddeb4a8c', '01a297d9-e9b4-77a9-8b83-2a54f8b21ec7', 4),
	(41, '2025-06-03 12:00:00+00', 'command-line', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":20,"pending":0,"held":0}', NULL, '01a297d9-e880-7245-a36b-3d43028fe1a3', '01a297d9-e9b5-7811-bf9f-0a53480a8be3', 5),
	(42, '2025-06-03 12:00:00+00', 'command-line', 'redeem', '{"available":20,"pending":0,"held":0}', '{"available":5,"pending":0,"held":0}', NULL, '01a297d9-e880-7245-a36b-3d43028fe1a3', '01a297d9-e9d1-74ad-8aa2-c1dd36c43c9c', 6),
	(43, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":100,"pending":0,"held":0}', NULL, '01a297d9-e9ee-7840-aeee-54a6ce0092d2', '01a297d9-e9ef-7f78-97e2-c5b7ffa448a6', 1),
	(44, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":5,"pending":0,"held":0}', NULL, '01a297d9-e9fa-7c6c-ba8c-19e5ad97dd20', '01a297d9-e9fa-73ea-9791-dd231df1b112', 1),
	(45, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'transfer', '{"available":100,"pending":0,"held":0}', '{"available":40,"pending":0,"held":0}', NULL, '01a297d9-e9ee-7840-aeee-54a6ce0092d2', '01a297d9-ea46-7b67-a8fa-6a9fd76c167b', 2),
	(46, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'transfer', '{"available":5,"pending":0,"held":0}', '{"available":65,"pending":0,"held":0}', NULL, '01a297d9-e9fa-7c6c-ba8c-19e5ad97dd20', '01a297d9-ea47-742b-8c50-01feadad9ffd', 2),
	(47, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":50,"pending":0,"held":0}', NULL, '01a297d9-ea70-7414-875f-61f6c5a490d1', '01a297d9-ea70-7c10-ba10-5e7594808ee7', 1),
	(48, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'hold', '{"available":50,"pending":0,"held":0}', '{"available":30,"pending":0,"held":20}', NULL, '01a297d9-ea70-7414-875f-61f6c5a490d1', '01a297d9-ea7a-7677-936d-790d31a25590', 2),
	(49, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":10,"pending":0,"held":0}', NULL, '01a297d9-ea84-7dc2-ae05-ce420a1c5fda', '01a297d9-ea84-7b61-8ca9-a68eb676262d', 1),
	(50, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":20,"pending":0,"held":0}', NULL, '01a297d9-ea8b-7558-8204-6c6b0ed4b766', '01a297d9-ea8c-7ddb-bf1c-9534e6e061db', 1),
	(51, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":40,"pending":0,"held":0}', NULL, '01a297d9-ea98-7ef9-b9cb-1198e97a1b04', '01a297d9-ea98-7ebc-b84f-6d22add1230c', 1),
	(52, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":80,"pending":0,"held":0}', NULL, '01a297d9-ea9f-7ee3-a444-3926587d71f3', '01a297d9-eaa0-7c56-9b9e-cbff16c1b240', 1),
	(53, '2025-06-03 12:00:00+00', 'key:89980748d1f29109', 'hold', '{"available":10,"pending":0,"held":0}', '{"available":7,"pending":0,"held":3}', NULL, '01a297d9-ea84-7dc2-ae05-ce420a1c5fda', '01a297d9-eabe-77d8-ae9a-6d86439b2891', 2),
	(54, '2025-06-04 12:00:00+00', 'key:89980748d1f29109', 'merge', '{"available":7,"pending":0,"held":3}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-ea84-7dc2-ae05-ce420a1c5fda', '01a297d9-eba9-7556-8dc1-4b346bf0d96c', 3),
	(55, '2025-06-04 12:00:00+00', 'key:89980748d1f29109', 'merge', '{"available":20,"pending":0,"held":0}', '{"available":27,"pending":0,"held":3}', NULL, '01a297d9-ea8b-7558-8204-6c6b0ed4b766', '01a297d9-eba2-7b70-b7b2-322e5fcd5594', 2),
	(56, '2025-06-04 12:00:00+00', 'key:89980748d1f29109', 'hold', '{"available":27,"pending":0,"held":3}', '{"available":15,"pending":0,"held":15}', NULL, '01a297d9-ea8b-7558-8204-6c6b0ed4b766', '01a297d9-ebbf-7581-9ed1-ebf69ad55fe9', 3),
	(57, '2025-06-05 12:00:00+00', 'key:89980748d1f29109', 'merge', '{"available":15,"pending":0,"held":15}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-ea8b-7558-8204-6c6b0ed4b766', '01a297d9-ebc5-7e61-9a94-d2038504cf5b', 4),
	(58, '2025-06-05 12:00:00+00', 'key:89980748d1f29109', 'merge', '{"available":40,"pending":0,"held":0}', '{"available":55,"pending":0,"held":15}', NULL, '01a297d9-ea98-7ef9-b9cb-1198e97a1b04', '01a297d9-ebc5-788d-8e52-d857ac7bf2a4', 2),
	(59, '2025-06-06 12:00:00+00', 'key:89980748d1f29109', 'merge', '{"available":55,"pending":0,"held":15}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-ea98-7ef9-b9cb-1198e97a1b04', '01a297d9-ebe8-78cb-8f59-e75eb51953e3', 3),
	(60, '2025-06-06 12:00:00+00', 'key:89980748d1f29109', 'merge', '{"available":80,"pending":0,"held":0}', '{"available":135,"pending":0,"held":15}', NULL, '01a297d9-ea9f-7ee3-a444-3926587d71f3', '01a297d9-ebe8-7a91-95f5-381c5912ec16', 2),
	(61, '2025-06-10 12:00:00+00', 'key:89980748d1f29109', 'program.update', '{"version":1,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"inactivity","days":90},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '{"version":2,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":"2025-06-10T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":14,"expiry":{"kind":"inactivity","days":90},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"windowMonths":null,"levels":[]}}', '2', NULL, NULL, NULL),
	(62, '2025-06-10 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":100,"held":0}', NULL, '01a297d9-ec11-739d-b9dd-52c870287489', '01a297d9-ec17-7acf-878e-4ed031b0408e', 1),
	(63, '2025-06-10 12:00:00+00', 'key:89980748d1f29109', 'refund', '{"available":0,"pending":100,"held":0}', '{"available":0,"pending":100,"held":0}', NULL, '01a297d9-ec11-739d-b9dd-52c870287489', '01a297d9-ec20-7281-864d-b137ae361fd2', 2),
	(64, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'program.update', '{"version":2,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":"2025-06-10T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":14,"expiry":{"kind":"inactivity","days":90},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"windowMonths":null,"levels":[]}}', '{"version":3,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":"2025-06-11T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"inactivity","days":90},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"windowMonths":null,"levels":[]}}', '3', NULL, NULL, NULL),
	(65, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":100,"pending":0,"held":0}', NULL, '01a297d9-ec3b-78ea-934a-ad2eef3f063c', '01a297d9-ec3d-7c66-aa0a-de5908647bf5', 1),
	(66, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'hold', '{"available":100,"pending":0,"held":0}', '{"available":0,"pending":0,"held":100}', NULL, '01a297d9-ec3b-78ea-934a-ad2eef3f063c', '01a297d9-ec48-7535-805e-5232b1c22d0d', 2),
	(67, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'refund', '{"available":0,"pending":0,"held":100}', '{"available":0,"pending":0,"held":100}', NULL, '01a297d9-ec3b-78ea-934a-ad2eef3f063c', '01a297d9-ec53-71db-ae8b-b208eb80517f', 3),
	(68, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'release', '{"available":0,"pending":0,"held":100}', '{"available":100,"pending":0,"held":0}', NULL, '01a297d9-ec3b-78ea-934a-ad2eef3f063c', '01a297d9-ec67-70e9-a034-6c0c1f9c1c00', 4),
	(69, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":100,"pending":0,"held":0}', NULL, '01a297d9-ec71-7347-b327-3e3b5561f716', '01a297d9-ec72-71cc-98b1-1b947f81c116', 1),
	(70, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'hold', '{"available":100,"pending":0,"held":0}', '{"available":0,"pending":0,"held":100}', NULL, '01a297d9-ec71-7347-b327-3e3b5561f716', '01a297d9-ec7e-7227-8717-ee694552ea72', 2),
	(71, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'refund', '{"available":0,"pending":0,"held":100}', '{"available":0,"pending":0,"held":100}', NULL, '01a297d9-ec71-7347-b327-3e3b5561f716', '01a297d9-ec8b-77dd-9a6d-0be003f94bf0', 3),
	(72, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'capture', '{"available":0,"pending":0,"held":100}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-ec71-7347-b327-3e3b5561f716', '01a297d9-ecb0-7b6d-9a74-b591768c8da4', 4),
	(73, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":30,"pending":0,"held":0}', NULL, '01a297d9-ec71-7347-b327-3e3b5561f716', '01a297d9-ecb8-7561-9b71-8bbad9847c83', 5),
	(74, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":100,"pending":0,"held":0}', NULL, '01a297d9-ecbe-7d72-a9ce-49e2d8d058f0', '01a297d9-ecbe-7651-b451-db7c530ca2fb', 1),
	(75, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'hold', '{"available":100,"pending":0,"held":0}', '{"available":0,"pending":0,"held":100}', NULL, '01a297d9-ecbe-7d72-a9ce-49e2d8d058f0', '01a297d9-ecc8-7b80-bf58-1ce0fdddb507', 2),
	(76, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'refund', '{"available":0,"pending":0,"held":100}', '{"available":0,"pending":0,"held":100}', NULL, '01a297d9-ecbe-7d72-a9ce-49e2d8d058f0', '01a297d9-ecd5-7646-9d75-ae918f4833c3', 3),
	(77, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":100,"pending":0,"held":0}', NULL, '01a297d9-ecdc-7183-ae55-7ce4875aea93', '01a297d9-ecdc-7c16-bb01-acf2a63dd5b3', 1),
	(78, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'redeem', '{"available":100,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-ecdc-7183-ae55-7ce4875aea93', '01a297d9-ece8-7781-8e69-a0914e615b63', 2),
	(79, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'refund', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-ecdc-7183-ae55-7ce4875aea93', '01a297d9-ed43-7f22-8a60-db0ee7223ae6', 3),
	(80, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'reverse', '{"available":0,"pending":0,"held":0}', '{"available":100,"pending":0,"held":0}', NULL, '01a297d9-ecdc-7183-ae55-7ce4875aea93', '01a297d9-ed5a-7e76-b244-48e70ea19ed4', 4),
	(81, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":100,"pending":0,"held":0}', NULL, '01a297d9-ed72-7c1c-9033-894fddb65585', '01a297d9-ed72-7478-bcb1-319f189586ef', 1),
	(82, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'redeem', '{"available":100,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-ed72-7c1c-9033-894fddb65585', '01a297d9-ed90-794c-8492-04c9ab167388', 2),
	(83, '2025-06-11 12:00:00+00', 'key:89980748d1f29109', 'refund', '{"available":0,"pending":0,"held":0}', '{"available":0,"pending":0,"held":0}', NULL, '01a297d9-ed72-7c1c-9033-894fddb65585', '01a297d9-eda8-7ffc-99b0-b56a04d7e946', 3),
	(84, '2025-06-12 12:00:00+00', 'key:89980748d1f29109', 'program.update', '{"version":3,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":"2025-06-11T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"inactivity","days":90},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"windowMonths":null,"levels":[]}}', '{"version":4,"currency":"USD","timeZone":"UTC","pointValue":"0.05","effectiveFrom":"2025-05-01T00:00:00Z","earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"inactivity","days":90},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '4', NULL, NULL, NULL),
	(85, '2025-06-12 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":20,"pending":0,"held":0}', NULL, '01a297d9-edd6-7d98-8496-a18d63be4095', '01a297d9-edd9-7960-b55b-f1f931349505', 1),
	(86, '2025-06-12 12:00:00+00', 'key:89980748d1f29109', 'earn', '{"available":0,"pending":0,"held":0}', '{"available":25,"pending":0,"held":0}', NULL, '01a297d9-ede2-71c6-aa19-44e15256fc3a', '01a297d9-ede2-756c-b0b4-55c80ac73b09', 1);
INSERT INTO tenant_tb7880c5060b0.expiry_totals VALUES
	('01a297d9-e46d-73c7-865a-39bfc2e00c66', '2025-08-30 00:00:00+00', 40, false),
	('01a297d9-e4c6-7591-84e6-ae756b467528', '2025-08-19 00:00:00+00', 123, false),
	('01a297d9-e523-7e9e-9bbb-493086c358ea', '2025-09-02 00:00:00+00', 110, false),
	('01a297d9-e530-76cc-b6ec-a69d0d51f8d1', '2025-08-23 00:00:00+00', 5, false),
	('01a297d9-e870-7b71-8ab5-bc07ddeb4a8c', '2025-08-09 00:00:00+00', 10, false),
	('01a297d9-e880-7245-a36b-3d43028fe1a3', '2025-07-20 00:00:00+00', 5, false),
	('01a297d9-e9fa-7c6c-ba8c-19e5ad97dd20', '2025-09-02 00:00:00+00', 5, false),
	('01a297d9-e9ee-7840-aeee-54a6ce0092d2', '2025-09-02 00:00:00+00', 40, false),
	('01a297d9-e9fa-7c6c-ba8c-19e5ad97dd20', '2025-07-01 00:00:00+00', 60, false),
	('01a297d9-ea70-7414-875f-61f6c5a490d1', '2025-09-02 00:00:00+00', 30, false),
	('01a297d9-ea9f-7ee3-a444-3926587d71f3', '2025-09-02 00:00:00+00', 135, false),
	('01a297d9-ec11-739d-b9dd-52c870287489', '2025-09-09 00:00:00+00', 100, false),
	('01a297d9-ec3b-78ea-934a-ad2eef3f063c', '2025-09-10 00:00:00+00', 100, false),
	('01a297d9-ec71-7347-b327-3e3b5561f716', '2025-09-10 00:00:00+00', 30, false),
	('01a297d9-ecdc-7183-ae55-7ce4875aea93', '2025-09-10 00:00:00+00', 100, false),
	('01a297d9-edd6-7d98-8496-a18d63be4095', '2025-08-14 00:00:00+00', 20, false),
	('01a297d9-ede2-71c6-aa19-44e15256fc3a', '2025-06-14 00:00:00+00', 25, false);
INSERT INTO tenant_tb7880c5060b0.feed VALUES
	(1, 0, 0);
INSERT INTO tenant_tb7880c5060b0.keys OVERRIDING SYSTEM VALUE VALUES
	('89980748d1f29109', 'first key', '["admin"]', '\xe21b3e23a485f460cf3ac1e55946b9bcb347a73ec894e07d4709e5b12a308437', '2026-12-21 09:06:07.2525+00', NULL, 1);
INSERT INTO tenant_tb7880c5060b0.ledger VALUES
	('01a297d9-e0e2-765c-9183-aaa0ffaead2f', 1, '01a297d9-e10d-7e00-a934-f5a3efcc9f54', 'earn', 100, '2025-06-01 12:00:00+00', '2025-06-01 12:00:00+00', 'lapsed-o', '\xe7eb549827b234773c29dbbdb7068508', NULL, '{"programVersion":1,"amount":"100","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":100,"bonus":0,"points":100},"ownExpiry":"2025-06-02T00:00:00Z","lots":[{"lot":"01a297d9-e10d-7e00-a934-f5a3efcc9f54","points":100,"reference":"lapsed-o","expiresAt":"2025-06-02T00:00:00Z"}],"tierCredit":[{"month":202506,"points":100}]}', '\x70d74e6a9268a61d005b49d3c680a57516620d31697b2ba12821ece967648f13', 100, 0, 0),
	('01a297d9-e0e2-765c-9183-aaa0ffaead2f', 2, '01a297d9-e2b3-7e4f-865d-581bdefd3949', 'redeem', -100, '2025-06-01 12:00:00+00', '2025-06-01 12:00:00+00', 'lapsed-r', '\xdc35f6dfeff11e4f39bdf70a92caa759', NULL, '{"lots":[{"lot":"01a297d9-e10d-7e00-a934-f5a3efcc9f54","points":-100,"reference":"lapsed-o","expiresAt":"2025-06-02T00:00:00Z"}]}', '\xc338d39ada9a9fc750aa7c78345256cd6b73c1a0a534233f83994e867319db4a', 0, 0, 0),
	('01a297d9-e0e2-765c-9183-aaa0ffaead2f', 3, '01a297d9-e32d-7207-9436-5a0078589b8a', 'refund', -100, '2025-06-01 12:00:00+00', '2025-06-01 12:00:00+00', 'lapsed-f', '\x7c8e4333e9e72a61d7610e2b865191ef', '01a297d9-e10d-7e00-a934-f5a3efcc9f54', '{"programVersion":1,"amount":"100","currency":"USD","refund":{"amountLeft":"0","owed":100,"alreadyExpired":0,"forgiven":0},"follows":"lapsed-o","debt":100,"tierCredit":[{"month":202506,"points":-100}]}', '\xa9691055c21330d6b826a97f749420bf657514db9178efd0d34b91b4b6450f4f', -100, 0, 0),
	('01a297d9-e35d-71bb-93ff-c74b85451414', 1, '01a297d9-e35d-7379-a1e6-922b7c571803', 'earn', 100, '2025-06-01 12:00:00+00', '2025-06-01 12:00:00+00', 'lapsed-half-o', '\xa481be4fa0ae33030d02ff7beb809cb6', NULL, '{"programVersion":1,"amount":"100","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":100,"bonus":0,"points":100},"ownExpiry":"2025-06-02T00:00:00Z","lots":[{"lot":"01a297d9-e35d-7379-a1e6-922b7c571803","points":100,"reference":"lapsed-half-o","expiresAt":"2025-06-02T00:00:00Z"}],"tierCredit":[{"month":202506,"points":100}]}', '\x7e3a91443e96141f764d53110630bba28ed22422d56b8978505f4b3c05cc611e', 100, 0, 0),
	('01a297d9-e35d-71bb-93ff-c74b85451414', 2, '01a297d9-e376-73ba-bd1c-6888506d1e9c', 'redeem', -100, '2025-06-01 12:00:00+00', '2025-06-01 12:00:00+00', 'lapsed-half-r', '\x03d3934ae2c6e1f6c84fbbd597539251', NULL, '{"lots":[{"lot":"01a297d9-e35d-7379-a1e6-922b7c571803","points":-100,"reference":"lapsed-half-o","expiresAt":"2025-06-02T00:00:00Z"}]}', '\x374661f77965bf5423e7ec5e188f09168f2591c03edd76e6045f8ab900e81f10', 0, 0, 0),
	('01a297d9-e35d-71bb-93ff-c74b85451414', 3, '01a297d9-e38d-7dd3-b09b-addbc762f628', 'refund', -100, '2025-06-01 12:00:00+00', '2025-06-01 12:00:00+00', 'lapsed-half-f', '\xc8f3e8dd84cd1abe3b8172ab8b38d57b', '01a297d9-e35d-7379-a1e6-922b7c571803', '{"programVersion":1,"amount":"100","currency":"USD","refund":{"amountLeft":"0","owed":100,"alreadyExpired":0,"forgiven":0},"follows":"lapsed-half-o","debt":100,"tierCredit":[{"month":202506,"points":-100}]}', '\x3779c561c4e04b5b7c625fbf605b74ab91f19320292f509cb3e906893c0b632b', -100, 0, 0),
	('01a297d9-e398-7733-9ec1-8f296445de7e', 1, '01a297d9-e398-79c7-a165-ff2e0773427f', 'earn', 100, '2025-06-01 12:00:00+00', '2025-06-01 12:00:00+00', 'lapsed-held-o', '\xba95416c683a37aa29101fef682ddb2f', NULL, '{"programVersion":1,"amount":"100","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":100,"bonus":0,"points":100},"ownExpiry":"2025-06-02T00:00:00Z","lots":[{"lot":"01a297d9-e398-79c7-a165-ff2e0773427f","points":100,"reference":"lapsed-held-o","expiresAt":"2025-06-02T00:00:00Z"}],"tierCredit":[{"month":202506,"points":100}]}', '\x3102f97ca8fe1533f328c5869651d8f285f9d342c0f1a4b3b47f22c047569ee5', 100, 0, 0),
	('01a297d9-e398-7733-9ec1-8f296445de7e', 2, '01a297d9-e3be-7923-abaf-34c9ceb1258c', 'hold', 0, '2025-06-01 12:00:00+00', '2025-06-01 12:00:00+00', 'lapsed-held-h', '\xee7105ff316461c1393c37ec2672f937', NULL, '{"holdExpiresAt":"2025-07-01T00:00:00Z","lots":[{"lot":"01a297d9-e398-79c7-a165-ff2e0773427f","points":-100,"reference":"lapsed-held-o","expiresAt":"2025-06-02T00:00:00Z"}],"held":100}', '\xe45626acdea116051b975e31cfb3cb67a613abc6452b9226e5b1135f3a84f81b', 0, 100, 0),
	('01a297d9-e398-7733-9ec1-8f296445de7e', 3, '01a297d9-e3e8-7aed-aeed-661aeb9b9247', 'refund', -100, '2025-06-01 12:00:00+00', '2025-06-01 12:00:00+00', 'lapsed-held-f', '\x9926a3593d6748d0747eda7c77dc5262', '01a297d9-e398-79c7-a165-ff2e0773427f', '{"programVersion":1,"amount":"100","currency":"USD","refund":{"amountLeft":"0","owed":100,"alreadyExpired":0,"forgiven":0},"follows":"lapsed-held-o","debt":100,"tierCredit":[{"month":202506,"points":-100}]}', '\x266c5587257e2a8a213d39598630caf7403859aa173aa19fdf94b55c30b7c842', -100, 100, 0),
	('01a297d9-e0e2-765c-9183-aaa0ffaead2f', 4, '01a297d9-e459-7004-ba77-98f98f14dc50', 'reverse', 100, '2025-06-03 12:00:00+00', '2025-06-03 12:00:00+00', 'lapsed-v', '\x7dc32b9357ad90f4a76d5c26d0443a76', '01a297d9-e2b3-7e4f-865d-581bdefd3949', '{"follows":"lapsed-r","lots":[{"lot":"01a297d9-e10d-7e00-a934-f5a3efcc9f54","points":100,"reference":"lapsed-o","expiresAt":"2025-06-02T00:00:00Z"}]}', '\x2bd8f27ef3ec031d36192b2a3094602a32c3f43c8fda9a9896faac2c8ec7be8e', 0, 0, 0),
	('01a297d9-e0e2-765c-9183-aaa0ffaead2f', 5, '01a297d9-e45b-7279-ac23-38501371495a', 'expire', -100, '2025-06-03 12:00:00+00', '2025-06-03 12:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a297d9-e10d-7e00-a934-f5a3efcc9f54","points":-100,"reference":"lapsed-o","expiresAt":"2025-06-02T00:00:00Z"}]}', '\xb257a5a28bbaeae884c3ac0f4deebb0c10cd2daa59aa4c9003975bae9c1dd57d', -100, 0, 0),
	('01a297d9-e46d-73c7-865a-39bfc2e00c66', 1, '01a297d9-e46e-7a55-9f17-f25b42bbe434', 'earn', 500, '2025-03-03 12:00:00+00', '2025-06-03 12:00:00+00', 'late-1', '\x9a98736932275653f3b6894f598d704a', NULL, '{"programVersion":1,"amount":"500","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":500,"bonus":0,"points":500},"lots":[{"lot":"01a297d9-e46e-7a55-9f17-f25b42bbe434","points":500,"reference":"late-1","expiresAt":"2025-06-02T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202503,"points":500}]}', '\xf6101201ca6d35a5ef8d162c18992cc81c2faf1520dd280ea013d2f943898450', 500, 0, 0),
	('01a297d9-e46d-73c7-865a-39bfc2e00c66', 2, '01a297d9-e47a-7473-8992-cd2c68ac4cfb', 'expire', -500, '2025-06-02 00:00:00+00', '2025-06-03 12:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a297d9-e46e-7a55-9f17-f25b42bbe434","points":-500,"reference":"late-1","expiresAt":"2025-06-02T00:00:00Z","inactivity":"P90D UTC"}]}', '\xbd3cc88a17659109eb1994929eadf61daab379e22a09c9e476ee2c7a99b3002f', 0, 0, 0),
	('01a297d9-e46d-73c7-865a-39bfc2e00c66', 3, '01a297d9-e4ae-7bae-86f6-9b756b4e87c9', 'earn', 40, '2025-05-31 12:00:00+00', '2025-06-03 12:00:00+00', 'late-2', '\x53ea5916c9d86189800d074ce7ec64f4', NULL, '{"programVersion":1,"amount":"40","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":40,"bonus":0,"points":40},"lots":[{"lot":"01a297d9-e4ae-7bae-86f6-9b756b4e87c9","points":40,"reference":"late-2","expiresAt":"2025-08-30T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202505,"points":40}]}', '\x41424643e472de2cb68a83edbf0f5e4a537ba7bd453eb50c77283d7a21aa00c3', 40, 0, 0),
	('01a297d9-e4bc-76cc-b935-13664077e92c', 1, '01a297d9-e4bc-7901-9763-eb4b82d254cf', 'earn', 500, '2025-03-03 12:00:00+00', '2025-06-03 12:00:00+00', 'late-half-1', '\xa6b8ff75e4bcbb404d81fc755423725c', NULL, '{"programVersion":1,"amount":"500","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":500,"bonus":0,"points":500},"lots":[{"lot":"01a297d9-e4bc-7901-9763-eb4b82d254cf","points":500,"reference":"late-half-1","expiresAt":"2025-06-02T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202503,"points":500}]}', '\xc44cd71c4b50efb1e18b36a86c59a2499618e103ad6244c2cf2698fc98689d5c', 500, 0, 0),
	('01a297d9-e4bc-76cc-b935-13664077e92c', 2, '01a297d9-e4bc-729a-9a75-196266c63a0c', 'expire', -500, '2025-06-02 00:00:00+00', '2025-06-03 12:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a297d9-e4bc-7901-9763-eb4b82d254cf","points":-500,"reference":"late-half-1","expiresAt":"2025-06-02T00:00:00Z","inactivity":"P90D UTC"}]}', '\x283ea35a8e7e146e06ee471a755d6ac8d50324e66c6df96ddc015df268ad6101', 0, 0, 0),
	('01a297d9-e4c6-7591-84e6-ae756b467528', 1, '01a297d9-e4c6-7fd5-b64e-7fb5dd3f0483', 'earn', 4, '2024-11-20 12:00:00+00', '2025-06-03 12:00:00+00', 'shuffled-3', '\xc831db7678471c5bf5e146b2d1fb89bd', NULL, '{"programVersion":1,"amount":"4","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":4,"bonus":0,"points":4},"lots":[{"lot":"01a297d9-e4c6-7fd5-b64e-7fb5dd3f0483","points":4,"reference":"shuffled-3","expiresAt":"2025-02-19T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202411,"points":4}]}', '\xd25cf5120650d8bcb17e175b810b39210276d22c6c7f92646f3b11fbadcc82ca', 4, 0, 0),
	('01a297d9-e4c6-7591-84e6-ae756b467528', 2, '01a297d9-e4c7-71d0-b448-160bddc996a4', 'expire', -4, '2025-02-19 00:00:00+00', '2025-06-03 12:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a297d9-e4c6-7fd5-b64e-7fb5dd3f0483","points":-4,"reference":"shuffled-3","expiresAt":"2025-02-19T00:00:00Z","inactivity":"P90D UTC"}]}', '\x29ba918e9652b93503d42d4095399c097e9ce70bea71296023b9e57b4aa5bc8f', 0, 0, 0),
	('01a297d9-e4c6-7591-84e6-ae756b467528', 3, '01a297d9-e4ce-74ee-8c36-70af0d526a58', 'earn', 32, '2025-04-10 12:00:00+00', '2025-06-03 12:00:00+00', 'shuffled-6', '\x989c566c3e2cbfdd91b275c178589bb6', NULL, '{"programVersion":1,"amount":"32","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":32,"bonus":0,"points":32},"lots":[{"lot":"01a297d9-e4ce-74ee-8c36-70af0d526a58","points":32,"reference":"shuffled-6","expiresAt":"2025-07-10T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202504,"points":32}]}', '\x643305e32aff0fd65524adce9100db949939daa45625861f9e0ebc9cfb26dc56', 32, 0, 0),
	('01a297d9-e4c6-7591-84e6-ae756b467528', 4, '01a297d9-e4d9-7275-8fa4-f09cec462dad', 'earn', 1, '2024-05-01 12:00:00+00', '2025-06-03 12:00:00+00', 'shuffled-1', '\x7b40fd67c19e0833424c5c683f708cff', NULL, '{"programVersion":1,"amount":"1","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":1,"bonus":0,"points":1},"lots":[{"lot":"01a297d9-e4d9-7275-8fa4-f09cec462dad","points":1,"reference":"shuffled-1","expiresAt":"2025-07-10T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202405,"points":1}]}', '\x837b4267201d345ad20a53387a8b95c4f6841cde195e3d33c799bfc582bf0f90', 33, 0, 0),
	('01a297d9-e4c6-7591-84e6-ae756b467528', 5, '01a297d9-e4ee-70d6-a58b-efd46d4614ff', 'earn', 16, '2025-02-25 12:00:00+00', '2025-06-03 12:00:00+00', 'shuffled-5', '\x948303ca9aa4532b8f51fcdab1d6beef', NULL, '{"programVersion":1,"amount":"16","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":16,"bonus":0,"points":16},"lots":[{"lot":"01a297d9-e4ee-70d6-a58b-efd46d4614ff","points":16,"reference":"shuffled-5","expiresAt":"2025-07-10T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202502,"points":16}]}', '\xac955e4bcbd1a1bd7f0e05d1a1b96c533a400583955603422fc82d7d9a8f8662', 49, 0, 0),
	('01a297d9-e4c6-7591-84e6-ae756b467528', 6, '01a297d9-e4fc-74b8-ba51-e3d23bfa3a10', 'earn', 64, '2025-05-20 12:00:00+00', '2025-06-03 12:00:00+00', 'shuffled-7', '\x265901c3e95058f1688628dc0953b2fe', NULL, '{"programVersion":1,"amount":"64","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":64,"bonus":0,"points":64},"lots":[{"lot":"01a297d9-e4fc-74b8-ba51-e3d23bfa3a10","points":64,"reference":"shuffled-7","expiresAt":"2025-08-19T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202505,"points":64}]}', '\x7bfe6625998328635a3a8bf7f73f8dc5799e98c00ed9ed9b508ae851ab987fe1', 113, 0, 0),
	('01a297d9-e4c6-7591-84e6-ae756b467528', 7, '01a297d9-e504-785d-8060-892269fcc9e8', 'earn', 2, '2024-06-15 12:00:00+00', '2025-06-03 12:00:00+00', 'shuffled-2', '\xee5a4923efbd213710c21566c2b4b445', NULL, '{"programVersion":1,"amount":"2","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":2,"bonus":0,"points":2},"lots":[{"lot":"01a297d9-e504-785d-8060-892269fcc9e8","points":2,"reference":"shuffled-2","expiresAt":"2025-08-19T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202406,"points":2}]}', '\x777586c94de99ff9ad766d78be5515be6dfb007f42c524be47a28a02c7807159', 115, 0, 0),
	('01a297d9-e4c6-7591-84e6-ae756b467528', 8, '01a297d9-e515-721f-999c-bb4b5fd1a60f', 'earn', 8, '2025-01-05 12:00:00+00', '2025-06-03 12:00:00+00', 'shuffled-4', '\x587e2aeda6ad8937e27815a9582cdb33', NULL, '{"programVersion":1,"amount":"8","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":8,"bonus":0,"points":8},"lots":[{"lot":"01a297d9-e515-721f-999c-bb4b5fd1a60f","points":8,"reference":"shuffled-4","expiresAt":"2025-08-19T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202501,"points":8}]}', '\x1b017fc06d35f9127a59ab7ea6ac0b6be937610052e446a4e7b75ce41eec5ba4', 123, 0, 0),
	('01a297d9-e523-7e9e-9bbb-493086c358ea', 1, '01a297d9-e524-7340-be70-0a2b438b03bd', 'earn', 10, '2025-06-03 12:00:00+00', '2025-06-03 12:00:00+00', 'old-2', '\x6e880b489da0912aea5472b8bfd511aa', NULL, '{"programVersion":1,"amount":"10","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":10,"bonus":0,"points":10},"lots":[{"lot":"01a297d9-e524-7340-be70-0a2b438b03bd","points":10,"reference":"old-2","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":10}]}', '\xa0ad3eaae4bff067921a989b6cd95184c3f84ac50e16ad8c27e87d9d87b66485', 10, 0, 0),
	('01a297d9-e523-7e9e-9bbb-493086c358ea', 2, '01a297d9-e52b-705f-ac8d-41a95c770a58', 'earn', 100, '2022-09-07 12:00:00+00', '2025-06-03 12:00:00+00', 'old-1', '\x1adbeddcdb665385af804dafe27a9833', NULL, '{"programVersion":1,"amount":"100","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":100,"bonus":0,"points":100},"lots":[{"lot":"01a297d9-e52b-705f-ac8d-41a95c770a58","points":100,"reference":"old-1","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202209,"points":100}]}', '\x16da3348dbacc622f9629f831b454d79df32cf08d7f5d6119ceaf8584227aef8', 110, 0, 0),
	('01a297d9-e530-76cc-b6ec-a69d0d51f8d1', 1, '01a297d9-e530-7230-a487-e52468e0fa3d', 'earn', 100, '2025-05-24 12:00:00+00', '2025-06-03 12:00:00+00', 'early-1', '\x0ebd1b091a1aecb547223fa423da08c4', NULL, '{"programVersion":1,"amount":"100","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":100,"bonus":0,"points":100},"lots":[{"lot":"01a297d9-e530-7230-a487-e52468e0fa3d","points":100,"reference":"early-1","expiresAt":"2025-08-23T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202505,"points":100}]}', '\x3eda66982b1af3c57e141fd8bd8b606f60752148ad578bb9b2b9e5616c9b892e', 100, 0, 0),
	('01a297d9-e530-76cc-b6ec-a69d0d51f8d1', 2, '01a297d9-e534-72cb-a81b-a9ade66199af', 'earn', 5, '2025-05-04 12:00:00+00', '2025-06-03 12:00:00+00', 'early-0', '\xbaed4e730f3b134e7632f87084ee5c99', NULL, '{"programVersion":1,"amount":"5","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":5,"bonus":0,"points":5},"lots":[{"lot":"01a297d9-e534-72cb-a81b-a9ade66199af","points":5,"reference":"early-0","expiresAt":"2025-08-23T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202505,"points":5}]}', '\x4d926cd4350820acf6f0e07317756d5d75c5d74212f888076c120b4e039b2882', 105, 0, 0),
	('01a297d9-e530-76cc-b6ec-a69d0d51f8d1', 3, '01a297d9-e540-7eb1-ad16-345a2cf1eca2', 'refund', -100, '2025-05-14 12:00:00+00', '2025-06-03 12:00:00+00', 'early-f', '\x5490ca8dd91b99864707cc2483d75d18', '01a297d9-e530-7230-a487-e52468e0fa3d', '{"programVersion":1,"amount":"100","currency":"USD","refund":{"amountLeft":"0","owed":100,"alreadyExpired":0,"forgiven":0},"follows":"early-1","lots":[{"lot":"01a297d9-e530-7230-a487-e52468e0fa3d","points":-100,"reference":"early-1","expiresAt":"2025-08-23T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202505,"points":-100}]}', '\x9017540058f1dff2eb1444ff0a7a5b64dee5188363d6fbdbe1e0e4f7028a49d2', 5, 0, 0),
	('01a297d9-e870-7b71-8ab5-bc07ddeb4a8c', 1, '01a297d9-e870-7fd5-908f-e3ed30b24399', 'earn', 60, '2025-01-10 00:00:00+00', '2025-06-03 12:00:00+00', 'kind-1', '\x273c1ff2842dac057a358d60938b7b8d', NULL, '{"programVersion":1,"amount":"60","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":60,"bonus":0,"points":60},"imported":true,"lots":[{"lot":"01a297d9-e870-7fd5-908f-e3ed30b24399","points":60,"reference":"kind-1","expiresAt":"2025-04-11T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202501,"points":60}]}', '\xdd10ffaebe6427439d7fa8e5fb978acc34e031103205666894cc1a30c5849b78', 60, 0, 0),
	('01a297d9-e870-7b71-8ab5-bc07ddeb4a8c', 2, '01a297d9-e877-7850-b046-ebfa437dd3dc', 'expire', -60, '2025-04-11 00:00:00+00', '2025-06-03 12:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a297d9-e870-7fd5-908f-e3ed30b24399","points":-60,"reference":"kind-1","expiresAt":"2025-04-11T00:00:00Z","inactivity":"P90D UTC"}]}', '\x9172b6a0cdb44cbe4ea0e92da7dfc1ec5ee55636608adab0f071ccf1b7099b76', 0, 0, 0),
	('01a297d9-e870-7b71-8ab5-bc07ddeb4a8c', 3, '01a297d9-e87f-7776-b60f-d71dd26b1e14', 'earn', 50, '2025-05-10 00:00:00+00', '2025-06-03 12:00:00+00', 'kind-3', '\xe1a1eb64f6dcbc59f0c8584d4b9372ac', NULL, '{"programVersion":1,"amount":"50","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":50,"bonus":0,"points":50},"imported":true,"lots":[{"lot":"01a297d9-e87f-7776-b60f-d71dd26b1e14","points":50,"reference":"kind-3","expiresAt":"2025-08-09T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202505,"points":50}]}', '\x9f570a62566bbcb58e7cfabbbc6a66f0314c787ad24727fb4ae8a1899b7a24c3', 50, 0, 0),
	('01a297d9-e880-7245-a36b-3d43028fe1a3', 1, '01a297d9-e880-723a-907a-78ea41da9eca', 'earn', 70, '2024-10-15 00:00:00+00', '2025-06-03 12:00:00+00', 'year-1', '\xba4f256425016cab2513a2a4467e02a0', NULL, '{"programVersion":1,"amount":"70","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":70,"bonus":0,"points":70},"imported":true,"lots":[{"lot":"01a297d9-e880-723a-907a-78ea41da9eca","points":70,"reference":"year-1","expiresAt":"2025-01-14T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202410,"points":70}]}', '\xf7f2e149d00a71badc1ec56dbd1e6c037b8a6fbc445165f08015dba816034404', 70, 0, 0),
	('01a297d9-e880-7245-a36b-3d43028fe1a3', 2, '01a297d9-e881-73de-9603-569d5ff4a647', 'earn', 30, '2024-12-20 00:00:00+00', '2025-06-03 12:00:00+00', 'year-2', '\x6cddb9f2ee7ebbc0ff2f5f646032c7b8', NULL, '{"programVersion":1,"amount":"30","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":30,"bonus":0,"points":30},"imported":true,"lots":[{"lot":"01a297d9-e881-73de-9603-569d5ff4a647","points":30,"reference":"year-2","expiresAt":"2025-03-21T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202412,"points":30}]}', '\x074eff5b790e3b7fa0f5972b25a482085ea8a19e21ed3f54c23ee10b7430da01', 100, 0, 0),
	('01a297d9-e880-7245-a36b-3d43028fe1a3', 3, '01a297d9-e884-769d-a860-f95eff8e8d31', 'expire', -70, '2025-03-21 00:00:00+00', '2025-06-03 12:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a297d9-e880-723a-907a-78ea41da9eca","points":-70,"reference":"year-1","expiresAt":"2025-03-21T00:00:00Z","inactivity":"P90D UTC"}]}', '\x90115a749ede1417bc3de9deb0918799727bef3033c439daf7f400f308c4e1eb', 30, 0, 0),
	('01a297d9-e880-7245-a36b-3d43028fe1a3', 4, '01a297d9-e884-7c19-be9b-ad16735d8cc2', 'expire', -30, '2025-03-21 00:00:00+00', '2025-06-03 12:00:00+00', NULL, NULL, NULL, '{"lots":[{"lot":"01a297d9-e881-73de-9603-569d5ff4a647","points":-30,"reference":"year-2","expiresAt":"2025-03-21T00:00:00Z","inactivity":"P90D UTC"}]}', '\x1ffa501315662221971738ac58798dea4bea6143b06003bcbc1d8a9c7da3d397', 0, 0, 0),
	('01a297d9-e870-7b71-8ab5-bc07ddeb4a8c', 4, '01a297d9-e9b4-77a9-8b83-2a54f8b21ec7', 'redeem', -40, '2025-03-15 00:00:00+00', '2025-06-03 12:00:00+00', 'kind-2', '\x677d82df79ddbf8dc9a309c3fdaf9821', NULL, '{"imported":true,"lots":[{"lot":"01a297d9-e87f-7776-b60f-d71dd26b1e14","points":-40,"reference":"kind-3","expiresAt":"2025-08-09T00:00:00Z","inactivity":"P90D UTC"}]}', '\xc0ce4b1367356b59d8ce570448f720fd4eac96fb9a5ada36fdb7c76f3f8f5728', 10, 0, 0),
	('01a297d9-e880-7245-a36b-3d43028fe1a3', 5, '01a297d9-e9b5-7811-bf9f-0a53480a8be3', 'earn', 20, '2025-02-10 00:00:00+00', '2025-06-03 12:00:00+00', 'year-3', '\x0968e6e987235cd632394a44de63a07d', NULL, '{"programVersion":1,"amount":"20","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":20,"bonus":0,"points":20},"imported":true,"lots":[{"lot":"01a297d9-e9b5-7811-bf9f-0a53480a8be3","points":20,"reference":"year-3","expiresAt":"2025-05-12T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202502,"points":20}]}', '\x9833f5622156d8406b19e20e3a5b4a41d5517c148d299345a445ee8a4980dbba', 20, 0, 0),
	('01a297d9-e880-7245-a36b-3d43028fe1a3', 6, '01a297d9-e9d1-74ad-8aa2-c1dd36c43c9c', 'redeem', -15, '2025-04-20 00:00:00+00', '2025-06-03 12:00:00+00', 'year-4', '\xef7044330a0de3f7e64fe7561d1ee779', NULL, '{"imported":true,"lots":[{"lot":"01a297d9-e9b5-7811-bf9f-0a53480a8be3","points":-15,"reference":"year-3","expiresAt":"2025-05-12T00:00:00Z","inactivity":"P90D UTC"}]}', '\x558d936d30d7980046b73c5987542a901de98dca1b63cf3259edfcb844953482', 5, 0, 0),
	('01a297d9-e9ee-7840-aeee-54a6ce0092d2', 1, '01a297d9-e9ef-7f78-97e2-c5b7ffa448a6', 'earn', 100, '2025-04-01 12:00:00+00', '2025-06-03 12:00:00+00', 'giver-o', '\x6bcda15edbea0d56b5699c6ab8804678', NULL, '{"programVersion":1,"amount":"100","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":100,"bonus":0,"points":100},"lots":[{"lot":"01a297d9-e9ef-7f78-97e2-c5b7ffa448a6","points":100,"reference":"giver-o","expiresAt":"2025-07-01T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202504,"points":100}]}', '\x9e24d3044dde5fd1de325327a364c02705162d3046048be7f9ca1f78d36906d5', 100, 0, 0),
	('01a297d9-e9fa-7c6c-ba8c-19e5ad97dd20', 1, '01a297d9-e9fa-73ea-9791-dd231df1b112', 'earn', 5, '2025-06-03 12:00:00+00', '2025-06-03 12:00:00+00', 'taker-o', '\x1f683f0b7280c23d54b0503a6e74f141', NULL, '{"programVersion":1,"amount":"5","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":5,"bonus":0,"points":5},"lots":[{"lot":"01a297d9-e9fa-73ea-9791-dd231df1b112","points":5,"reference":"taker-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":5}]}', '\xa6444c764a83bf5687ba8e92f85c8994c04fbd8b373390f19896ebdeef6a9b21', 5, 0, 0),
	('01a297d9-e9ee-7840-aeee-54a6ce0092d2', 2, '01a297d9-ea46-7b67-a8fa-6a9fd76c167b', 'transfer', -60, '2025-06-03 12:00:00+00', '2025-06-03 12:00:00+00', 'gift', '\x099814d6f2ac3c82bf3848b9b57e4da8', NULL, '{"otherAccount":"01a297d9-e9fa-7c6c-ba8c-19e5ad97dd20","lots":[{"lot":"01a297d9-e9ef-7f78-97e2-c5b7ffa448a6","points":-60,"reference":"giver-o","expiresAt":"2025-07-01T00:00:00Z","inactivity":"P90D UTC"}]}', '\x8c93344946097aaa642a56f41c12f25dc9e703cffa8bf30b94c78f1304f40e89', 40, 0, 0),
	('01a297d9-e9fa-7c6c-ba8c-19e5ad97dd20', 2, '01a297d9-ea47-742b-8c50-01feadad9ffd', 'transfer', 60, '2025-06-03 12:00:00+00', '2025-06-03 12:00:00+00', 'gift', NULL, '01a297d9-ea46-7b67-a8fa-6a9fd76c167b', '{"otherAccount":"01a297d9-e9ee-7840-aeee-54a6ce0092d2","lots":[{"lot":"01a297d9-ea4d-7a0c-a3b7-0a900c63e479","points":60,"reference":"gift","expiresAt":"2025-07-01T00:00:00Z"}]}', '\xfa78b93a82f470fed348b71be41a1267c70034b3ef46b5cc940a51de515ffb67', 65, 0, 0),
	('01a297d9-ea70-7414-875f-61f6c5a490d1', 1, '01a297d9-ea70-7c10-ba10-5e7594808ee7', 'earn', 50, '2025-06-03 12:00:00+00', '2025-06-03 12:00:00+00', 'forever-o', '\x2e5815e8ad4057705724272135b497e6', NULL, '{"programVersion":1,"amount":"50","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":50,"bonus":0,"points":50},"lots":[{"lot":"01a297d9-ea70-7c10-ba10-5e7594808ee7","points":50,"reference":"forever-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":50}]}', '\x497ef5de102f260e1e25adbe2ec8118e7c323c998ed5f3e8e1516f4f7a58b902', 50, 0, 0),
	('01a297d9-ea70-7414-875f-61f6c5a490d1', 2, '01a297d9-ea7a-7677-936d-790d31a25590', 'hold', 0, '2025-06-03 12:00:00+00', '2025-06-03 12:00:00+00', 'forever-h', '\x0d6f3b464ab267b58809bf8f454a5c95', NULL, '{"holdExpiresAt":"9999-01-01T00:00:00Z","lots":[{"lot":"01a297d9-ea70-7c10-ba10-5e7594808ee7","points":-20,"reference":"forever-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"held":20}', '\x08597d0cbe0b82377ee03692900e2db20d4e21dc4a0fa5fcb0d0e39ed73549d1', 30, 20, 0),
	('01a297d9-ea84-7dc2-ae05-ce420a1c5fda', 1, '01a297d9-ea84-7b61-8ca9-a68eb676262d', 'earn', 10, '2025-06-03 12:00:00+00', '2025-06-03 12:00:00+00', 'chain-1-o', '\x833ee2e5039bed5dbf236760c1207334', NULL, '{"programVersion":1,"amount":"10","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":10,"bonus":0,"points":10},"lots":[{"lot":"01a297d9-ea84-7b61-8ca9-a68eb676262d","points":10,"reference":"chain-1-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":10}]}', '\xe968dd5002f210ca3c020212158063d0d6fbb89404bd151a2a8fd61aa4c914cb', 10, 0, 0),
	('01a297d9-ea8b-7558-8204-6c6b0ed4b766', 1, '01a297d9-ea8c-7ddb-bf1c-9534e6e061db', 'earn', 20, '2025-06-03 12:00:00+00', '2025-06-03 12:00:00+00', 'chain-2-o', '\xbc8179999d91741212d39ebe1a553a3d', NULL, '{"programVersion":1,"amount":"20","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":20,"bonus":0,"points":20},"lots":[{"lot":"01a297d9-ea8c-7ddb-bf1c-9534e6e061db","points":20,"reference":"chain-2-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":20}]}', '\xb3f99877655e93e8f385a6e93094e0ca18716333f14e029810bd95c241be3bc5', 20, 0, 0),
	('01a297d9-ea98-7ef9-b9cb-1198e97a1b04', 1, '01a297d9-ea98-7ebc-b84f-6d22add1230c', 'earn', 40, '2025-06-03 12:00:00+00', '2025-06-03 12:00:00+00', 'chain-3-o', '\x33276d88291a7085c2ddb9adbf48e7a7', NULL, '{"programVersion":1,"amount":"40","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":40,"bonus":0,"points":40},"lots":[{"lot":"01a297d9-ea98-7ebc-b84f-6d22add1230c","points":40,"reference":"chain-3-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":40}]}', '\x694eaa3d590839740f1b8659582ad98cffaf08c1931b345be1426fdcd417b646', 40, 0, 0),
	('01a297d9-ea9f-7ee3-a444-3926587d71f3', 1, '01a297d9-eaa0-7c56-9b9e-cbff16c1b240', 'earn', 80, '2025-06-03 12:00:00+00', '2025-06-03 12:00:00+00', 'chain-4-o', '\x5e6185ff9488f8d0a2ac0371b06a0872', NULL, '{"programVersion":1,"amount":"80","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":80,"bonus":0,"points":80},"lots":[{"lot":"01a297d9-eaa0-7c56-9b9e-cbff16c1b240","points":80,"reference":"chain-4-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":80}]}', '\x1bc0b8424e1393ad47550c392ac8c2f849cb3112c7af708240d996d8879098e0', 80, 0, 0),
	('01a297d9-ea84-7dc2-ae05-ce420a1c5fda', 2, '01a297d9-eabe-77d8-ae9a-6d86439b2891', 'hold', 0, '2025-06-03 12:00:00+00', '2025-06-03 12:00:00+00', 'chain-1-h', '\xbdb4f1032a3e4d585ff72561e59d583f', NULL, '{"holdExpiresAt":"2025-07-01T00:00:00Z","lots":[{"lot":"01a297d9-ea84-7b61-8ca9-a68eb676262d","points":-3,"reference":"chain-1-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"held":3}', '\x6d24e7273a197929278eb84af26437b27a28230f974d220dc29518ff6ca048ee', 7, 3, 0),
	('01a297d9-ea84-7dc2-ae05-ce420a1c5fda', 3, '01a297d9-eba9-7556-8dc1-4b346bf0d96c', 'merge', -10, '2025-06-04 12:00:00+00', '2025-06-04 12:00:00+00', 'chain-2-m', NULL, '01a297d9-eba2-7b70-b7b2-322e5fcd5594', '{"otherAccount":"01a297d9-ea8b-7558-8204-6c6b0ed4b766","lots":[{"lot":"01a297d9-ea84-7b61-8ca9-a68eb676262d","points":-7,"reference":"chain-1-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"held":-3,"tierCredit":[{"month":202506,"points":-10}]}', '\x35ab2c3b99d0baf0a4e1ed86ca5b6572d4f2959b425e6ccd7a559c8f8e4d51fa', 0, 0, 0),
	('01a297d9-ea8b-7558-8204-6c6b0ed4b766', 2, '01a297d9-eba2-7b70-b7b2-322e5fcd5594', 'merge', 10, '2025-06-04 12:00:00+00', '2025-06-04 12:00:00+00', 'chain-2-m', '\x7e187996563dee87ecfcb35f821911a9', NULL, '{"otherAccount":"01a297d9-ea84-7dc2-ae05-ce420a1c5fda","otherActivityAt":"2025-06-03T12:00:00Z","otherExpiries":[{"inactivity":"P90D UTC","expiresAt":"2025-09-02T00:00:00Z"}],"lots":[{"lot":"01a297d9-ea84-7b61-8ca9-a68eb676262d","points":7,"reference":"chain-1-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"held":3,"tierCredit":[{"month":202506,"points":10}]}', '\x38c3982c6656520e14dd4028698e8fc23f8e41513811956a11120c5e76341666', 27, 3, 0),
	('01a297d9-ea8b-7558-8204-6c6b0ed4b766', 3, '01a297d9-ebbf-7581-9ed1-ebf69ad55fe9', 'hold', 0, '2025-06-04 12:00:00+00', '2025-06-04 12:00:00+00', 'chain-2-h', '\x26e6034f4be5f28f25ee865949581dc9', NULL, '{"holdExpiresAt":"2025-07-01T00:00:00Z","lots":[{"lot":"01a297d9-ea84-7b61-8ca9-a68eb676262d","points":-7,"reference":"chain-1-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"},{"lot":"01a297d9-ea8c-7ddb-bf1c-9534e6e061db","points":-5,"reference":"chain-2-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"held":12}', '\x4af4594afe992e79300a248b584fd3d17aceeb2f99ca0b2bcf8b01a3bfcb3ec9', 15, 15, 0),
	('01a297d9-ea8b-7558-8204-6c6b0ed4b766', 4, '01a297d9-ebc5-7e61-9a94-d2038504cf5b', 'merge', -30, '2025-06-05 12:00:00+00', '2025-06-05 12:00:00+00', 'chain-3-m', NULL, '01a297d9-ebc5-788d-8e52-d857ac7bf2a4', '{"otherAccount":"01a297d9-ea98-7ef9-b9cb-1198e97a1b04","lots":[{"lot":"01a297d9-ea8c-7ddb-bf1c-9534e6e061db","points":-15,"reference":"chain-2-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"held":-15,"tierCredit":[{"month":202506,"points":-30}]}', '\xb0f67ed102f62bf0f9cef97e59243a7e00e3e9442e4f219b6b547f14b01822cd', 0, 0, 0),
	('01a297d9-ea98-7ef9-b9cb-1198e97a1b04', 2, '01a297d9-ebc5-788d-8e52-d857ac7bf2a4', 'merge', 30, '2025-06-05 12:00:00+00', '2025-06-05 12:00:00+00', 'chain-3-m', '\x8be0909a3f1edaf162da602d30b512cd', NULL, '{"otherAccount":"01a297d9-ea8b-7558-8204-6c6b0ed4b766","otherActivityAt":"2025-06-03T12:00:00Z","otherExpiries":[{"inactivity":"P90D UTC","expiresAt":"2025-09-02T00:00:00Z"}],"lots":[{"lot":"01a297d9-ea8c-7ddb-bf1c-9534e6e061db","points":15,"reference":"chain-2-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"held":15,"tierCredit":[{"month":202506,"points":30}]}', '\x964bb6b3719195b926bd9a35d2e984a32368c52995e4a3d7729e6f499361d926', 55, 15, 0),
	('01a297d9-ea98-7ef9-b9cb-1198e97a1b04', 3, '01a297d9-ebe8-78cb-8f59-e75eb51953e3', 'merge', -70, '2025-06-06 12:00:00+00', '2025-06-06 12:00:00+00', 'chain-4-m', NULL, '01a297d9-ebe8-7a91-95f5-381c5912ec16', '{"otherAccount":"01a297d9-ea9f-7ee3-a444-3926587d71f3","lots":[{"lot":"01a297d9-ea8c-7ddb-bf1c-9534e6e061db","points":-15,"reference":"chain-2-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"},{"lot":"01a297d9-ea98-7ebc-b84f-6d22add1230c","points":-40,"reference":"chain-3-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"held":-15,"tierCredit":[{"month":202506,"points":-70}]}', '\x11c5856a77979be527a4ef4b2a784f5a81b2f1a0b5daf6120383c37a583dd027', 0, 0, 0),
	('01a297d9-ea9f-7ee3-a444-3926587d71f3', 2, '01a297d9-ebe8-7a91-95f5-381c5912ec16', 'merge', 70, '2025-06-06 12:00:00+00', '2025-06-06 12:00:00+00', 'chain-4-m', '\xe4d7fdb0fd498a548038cd15a53e8b5f', NULL, '{"otherAccount":"01a297d9-ea98-7ef9-b9cb-1198e97a1b04","otherActivityAt":"2025-06-03T12:00:00Z","otherExpiries":[{"inactivity":"P90D UTC","expiresAt":"2025-09-02T00:00:00Z"}],"lots":[{"lot":"01a297d9-ea98-7ebc-b84f-6d22add1230c","points":40,"reference":"chain-3-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"},{"lot":"01a297d9-ea8c-7ddb-bf1c-9534e6e061db","points":15,"reference":"chain-2-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}],"held":15,"tierCredit":[{"month":202506,"points":70}]}', '\xbe4d2e1acabe2ed3a0231df6e95acb9ef95c9758ad12deeca38b385dcc6ed052', 135, 15, 0),
	('01a297d9-ec11-739d-b9dd-52c870287489', 1, '01a297d9-ec17-7acf-878e-4ed031b0408e', 'earn', 100, '2025-06-10 12:00:00+00', '2025-06-10 12:00:00+00', 'pending-o', '\x8d4ffceea476a3516b5b1e0923860023', NULL, '{"programVersion":2,"amount":"100","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":100,"bonus":0,"points":100},"lots":[{"lot":"01a297d9-ec17-7acf-878e-4ed031b0408e","points":100,"reference":"pending-o","availableAt":"2025-06-24T12:00:00Z","expiresAt":"2025-09-09T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":100}]}', '\x9761c18c769f97e4e56645d9057021baa27d1d5162d082b37c745aeaf2babe63', 0, 0, 100),
	('01a297d9-ec11-739d-b9dd-52c870287489', 2, '01a297d9-ec20-7281-864d-b137ae361fd2', 'refund', 0, '2025-06-10 12:00:00+00', '2025-06-10 12:00:00+00', 'pending-f', '\x8d4ffceea476a3516b5b1e0923860023', NULL, '{"programVersion":2,"amount":"100","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"refund":{"owed":100,"alreadyExpired":0,"forgiven":100},"tierCredit":[{"month":202506,"points":-100}]}', '\xb5db9cda9cd4dc22e17bdc3550d72d3f8440c3f00939a6af2bdcc9b739332051', 0, 0, 100),
	('01a297d9-ec3b-78ea-934a-ad2eef3f063c', 1, '01a297d9-ec3d-7c66-aa0a-de5908647bf5', 'earn', 100, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'released-o', '\x482a870af00773407a93932650adb56a', NULL, '{"programVersion":3,"amount":"100","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":100,"bonus":0,"points":100},"lots":[{"lot":"01a297d9-ec3d-7c66-aa0a-de5908647bf5","points":100,"reference":"released-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":100}]}', '\xdaf0f51885d023955ebbafc30f813fd20cbc98b9d3180855a253adc739ea7439', 100, 0, 0),
	('01a297d9-ec3b-78ea-934a-ad2eef3f063c', 2, '01a297d9-ec48-7535-805e-5232b1c22d0d', 'hold', 0, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'released-h', '\x9482080e6e9f20e769b131d7e2760403', NULL, '{"holdExpiresAt":"2025-06-11T12:15:00Z","lots":[{"lot":"01a297d9-ec3d-7c66-aa0a-de5908647bf5","points":-100,"reference":"released-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}],"held":100}', '\x3a827b8074bfe13da86309e4f343bf10aacc83b183d51aa851b8d681ccb0b13c', 0, 100, 0),
	('01a297d9-ec3b-78ea-934a-ad2eef3f063c', 3, '01a297d9-ec53-71db-ae8b-b208eb80517f', 'refund', 0, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'released-f', '\xbd3d7ce5f654263d3ed6cbc2d00c406d', '01a297d9-ec3d-7c66-aa0a-de5908647bf5', '{"programVersion":3,"amount":"100","currency":"USD","refund":{"amountLeft":"0","owed":100,"alreadyExpired":0,"forgiven":100},"follows":"released-o","tierCredit":[{"month":202506,"points":-100}]}', '\xd88ee6e5db6bda410e3d444a986ce397fbeed41e094b62725e8cdee8e282d779', 0, 100, 0),
	('01a297d9-ec3b-78ea-934a-ad2eef3f063c', 4, '01a297d9-ec67-70e9-a034-6c0c1f9c1c00', 'release', 0, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'released-x', '\x2cd77cd5f27f7b1441e845efa74c654a', '01a297d9-ec48-7535-805e-5232b1c22d0d', '{"follows":"released-h","lots":[{"lot":"01a297d9-ec3d-7c66-aa0a-de5908647bf5","points":100,"reference":"released-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}],"held":-100}', '\x9a0179eb6c2fc7da3ccae9c59671165c9f0be974b1163a311891630d36173a87', 100, 0, 0),
	('01a297d9-ec71-7347-b327-3e3b5561f716', 1, '01a297d9-ec72-71cc-98b1-1b947f81c116', 'earn', 100, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'captured-o', '\xb61969a5af1ea01f21df56be29c5b73c', NULL, '{"programVersion":3,"amount":"100","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":100,"bonus":0,"points":100},"lots":[{"lot":"01a297d9-ec72-71cc-98b1-1b947f81c116","points":100,"reference":"captured-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":100}]}', '\x5b1bd2cf58528726261c457a3aa12748b6fc76f4ee13ffeb2e52d7d63c14672b', 100, 0, 0),
	('01a297d9-ec71-7347-b327-3e3b5561f716', 2, '01a297d9-ec7e-7227-8717-ee694552ea72', 'hold', 0, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'captured-h', '\x02b24b4dc06a88b5618eb6039257e75a', NULL, '{"holdExpiresAt":"2025-06-11T12:15:00Z","lots":[{"lot":"01a297d9-ec72-71cc-98b1-1b947f81c116","points":-100,"reference":"captured-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}],"held":100}', '\x28cfb457bca9adae103d974317760e5eae201fd39ecc98e36e6715e35736491e', 0, 100, 0),
	('01a297d9-ec71-7347-b327-3e3b5561f716', 3, '01a297d9-ec8b-77dd-9a6d-0be003f94bf0', 'refund', 0, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'captured-f', '\x7fc702585954e2e48dadf9d713e80d82', '01a297d9-ec72-71cc-98b1-1b947f81c116', '{"programVersion":3,"amount":"100","currency":"USD","refund":{"amountLeft":"0","owed":100,"alreadyExpired":0,"forgiven":100},"follows":"captured-o","tierCredit":[{"month":202506,"points":-100}]}', '\x46c2f4954c20a8c63e9cf263574b093ddd4814d694b15b8cd8fae60122a26842', 0, 100, 0),
	('01a297d9-ec71-7347-b327-3e3b5561f716', 4, '01a297d9-ecb0-7b6d-9a74-b591768c8da4', 'capture', -100, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'captured-c', '\x8719d571243e16f8f8061e45cb270b12', '01a297d9-ec7e-7227-8717-ee694552ea72', '{"follows":"captured-h","captured":[{"lot":"01a297d9-ec72-71cc-98b1-1b947f81c116","points":-100,"reference":"captured-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}],"held":-100}', '\xb4cb19f1eaa879cd27909d887c614f960c27ad33a7e6e41cf1e011d5b397b022', 0, 0, 0),
	('01a297d9-ec71-7347-b327-3e3b5561f716', 5, '01a297d9-ecb8-7561-9b71-8bbad9847c83', 'earn', 30, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'captured-o2', '\xc80b4567141dc170dc316e379bff1e73', NULL, '{"programVersion":3,"amount":"30","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":30,"bonus":0,"points":30},"lots":[{"lot":"01a297d9-ecb8-7561-9b71-8bbad9847c83","points":30,"reference":"captured-o2","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":30}]}', '\x41d04ab9f72f98d093cc53796c17b8c7039e0b250e73c4703323131ec735feb8', 30, 0, 0),
	('01a297d9-ecbe-7d72-a9ce-49e2d8d058f0', 1, '01a297d9-ecbe-7651-b451-db7c530ca2fb', 'earn', 100, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'released-half-o', '\xcd82b95d9cd5e76d0bb036554ac7d711', NULL, '{"programVersion":3,"amount":"100","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":100,"bonus":0,"points":100},"lots":[{"lot":"01a297d9-ecbe-7651-b451-db7c530ca2fb","points":100,"reference":"released-half-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":100}]}', '\x9564fd84b04612e040979a991234889e3b29e1a0cbdfc8f67ec5ff031b7aa8e5', 100, 0, 0),
	('01a297d9-ecbe-7d72-a9ce-49e2d8d058f0', 2, '01a297d9-ecc8-7b80-bf58-1ce0fdddb507', 'hold', 0, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'released-half-h', '\x9cf4e9f6292a04626c1cf5f63c08d358', NULL, '{"holdExpiresAt":"2025-07-01T00:00:00Z","lots":[{"lot":"01a297d9-ecbe-7651-b451-db7c530ca2fb","points":-100,"reference":"released-half-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}],"held":100}', '\xa1cbde8ad03d8e0161e15a976231721b5d8b57f372f4ede8c3bf2ef9ac412b77', 0, 100, 0),
	('01a297d9-ecbe-7d72-a9ce-49e2d8d058f0', 3, '01a297d9-ecd5-7646-9d75-ae918f4833c3', 'refund', 0, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'released-half-f', '\x4e053d1c2b96ba6e58856b9377fc9965', '01a297d9-ecbe-7651-b451-db7c530ca2fb', '{"programVersion":3,"amount":"100","currency":"USD","refund":{"amountLeft":"0","owed":100,"alreadyExpired":0,"forgiven":100},"follows":"released-half-o","tierCredit":[{"month":202506,"points":-100}]}', '\x864104142bf575df7cc793c2dab7b4e226773545bb9cfbb7e218fe7be1ab32f5', 0, 100, 0),
	('01a297d9-ecdc-7183-ae55-7ce4875aea93', 1, '01a297d9-ecdc-7c16-bb01-acf2a63dd5b3', 'earn', 100, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'reversed-o', '\x1fa6380def1a39d3afd23f8014b96489', NULL, '{"programVersion":3,"amount":"100","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":100,"bonus":0,"points":100},"lots":[{"lot":"01a297d9-ecdc-7c16-bb01-acf2a63dd5b3","points":100,"reference":"reversed-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":100}]}', '\xe71b93c5b0fa56a0a9768c5f8f88ae3b2e79f6f2bfe3560a583f857ae8852590', 100, 0, 0),
	('01a297d9-ecdc-7183-ae55-7ce4875aea93', 2, '01a297d9-ece8-7781-8e69-a0914e615b63', 'redeem', -100, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'reversed-r', '\xf446d5fb005461e947c01bf363f9a211', NULL, '{"lots":[{"lot":"01a297d9-ecdc-7c16-bb01-acf2a63dd5b3","points":-100,"reference":"reversed-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}]}', '\x8a11b64f659664bda6456cd123dba43ca08a7a1fc1edb0f8002eccde0dca2de4', 0, 0, 0),
	('01a297d9-ecdc-7183-ae55-7ce4875aea93', 3, '01a297d9-ed43-7f22-8a60-db0ee7223ae6', 'refund', 0, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'reversed-f', '\x48092032e95216f4238a12d80704a528', '01a297d9-ecdc-7c16-bb01-acf2a63dd5b3', '{"programVersion":3,"amount":"100","currency":"USD","refund":{"amountLeft":"0","owed":100,"alreadyExpired":0,"forgiven":100},"follows":"reversed-o","tierCredit":[{"month":202506,"points":-100}]}', '\xab38c1c419e428d9d87f202f75d806da8a26f46cd2b37eb8962ebf6810bf2d53', 0, 0, 0),
	('01a297d9-ecdc-7183-ae55-7ce4875aea93', 4, '01a297d9-ed5a-7e76-b244-48e70ea19ed4', 'reverse', 100, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'reversed-v', '\xb729bf2e2b1a59036d1ae534bd9a3bfe', '01a297d9-ece8-7781-8e69-a0914e615b63', '{"follows":"reversed-r","lots":[{"lot":"01a297d9-ecdc-7c16-bb01-acf2a63dd5b3","points":100,"reference":"reversed-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}]}', '\x7afc10c3eadde3492639ede72f4c90d4e3e1988c7c0c8d8628378db1ebdac9da', 100, 0, 0),
	('01a297d9-ed72-7c1c-9033-894fddb65585', 1, '01a297d9-ed72-7478-bcb1-319f189586ef', 'earn', 100, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'reversed-half-o', '\x6fa4387991f606dbe7e5968e23dfa1b5', NULL, '{"programVersion":3,"amount":"100","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":100,"bonus":0,"points":100},"lots":[{"lot":"01a297d9-ed72-7478-bcb1-319f189586ef","points":100,"reference":"reversed-half-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202506,"points":100}]}', '\x976c08afffb785efffeb51f8a80863940b836772f35eb48c511de04073fea5b3', 100, 0, 0),
	('01a297d9-ed72-7c1c-9033-894fddb65585', 2, '01a297d9-ed90-794c-8492-04c9ab167388', 'redeem', -100, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'reversed-half-r', '\xc4e327479dfa575fe12250c722752776', NULL, '{"lots":[{"lot":"01a297d9-ed72-7478-bcb1-319f189586ef","points":-100,"reference":"reversed-half-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}]}', '\xba2b90373209ba725c6aea799475535d751fc0d6f17815feaca934d3d8918513', 0, 0, 0),
	('01a297d9-ed72-7c1c-9033-894fddb65585', 3, '01a297d9-eda8-7ffc-99b0-b56a04d7e946', 'refund', 0, '2025-06-11 12:00:00+00', '2025-06-11 12:00:00+00', 'reversed-half-f', '\xdf29da6b917d84ad932ededf4570889f', '01a297d9-ed72-7478-bcb1-319f189586ef', '{"programVersion":3,"amount":"100","currency":"USD","refund":{"amountLeft":"0","owed":100,"alreadyExpired":0,"forgiven":100},"follows":"reversed-half-o","tierCredit":[{"month":202506,"points":-100}]}', '\xc06005ceff36f46c9e4757693c3217ac41771b71d0f6bc69f40c413733de574b', 0, 0, 0),
	('01a297d9-edd6-7d98-8496-a18d63be4095', 1, '01a297d9-edd9-7960-b55b-f1f931349505', 'earn', 20, '2025-05-15 12:00:00+00', '2025-06-12 12:00:00+00', 'backdated-o', '\x06e608593b8306d35f65cec89f005640', NULL, '{"programVersion":4,"amount":"10","currency":"USD","terms":{"rule":{"points":2,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":20,"bonus":0,"points":20},"lots":[{"lot":"01a297d9-edd9-7960-b55b-f1f931349505","points":20,"reference":"backdated-o","expiresAt":"2025-08-14T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202505,"points":20}]}', '\x32e99bf515f509097991b3f96cfe44066fd5dc0656c27df48e8a7d580914bc80', 20, 0, 0),
	('01a297d9-ede2-71c6-aa19-44e15256fc3a', 1, '01a297d9-ede2-756c-b0b4-55c80ac73b09', 'earn', 25, '2025-03-15 12:00:00+00', '2025-06-12 12:00:00+00', 'unswept-o', '\xae53f57c44533dd7efd8de2cac072f30', NULL, '{"programVersion":1,"amount":"25","currency":"USD","terms":{"rule":{"points":1,"per":"1","rounding":"down","wholeSteps":false}},"earning":{"basePoints":25,"bonus":0,"points":25},"lots":[{"lot":"01a297d9-ede2-756c-b0b4-55c80ac73b09","points":25,"reference":"unswept-o","expiresAt":"2025-06-14T00:00:00Z","inactivity":"P90D UTC"}],"tierCredit":[{"month":202503,"points":25}]}', '\x978407d2e32a658113d9528e316ba9ef0a809ee7ffda1b8a444240cbe36b9818', 25, 0, 0);
INSERT INTO tenant_tb7880c5060b0.lots VALUES
	('01a297d9-e35d-7379-a1e6-922b7c571803', '01a297d9-e35d-71bb-93ff-c74b85451414', 1, 'lapsed-half-o', '2025-06-01 12:00:00+00', NULL, '2025-06-02 00:00:00+00', '', 100, 0, 0, 'empty'),
	('01a297d9-e398-79c7-a165-ff2e0773427f', '01a297d9-e398-7733-9ec1-8f296445de7e', 1, 'lapsed-held-o', '2025-06-01 12:00:00+00', NULL, '2025-06-02 00:00:00+00', '', 100, 0, 0, 'empty'),
	('01a297d9-e10d-7e00-a934-f5a3efcc9f54', '01a297d9-e0e2-765c-9183-aaa0ffaead2f', 1, 'lapsed-o', '2025-06-01 12:00:00+00', NULL, '2025-06-02 00:00:00+00', '', 100, 0, 100, 'empty'),
	('01a297d9-e46e-7a55-9f17-f25b42bbe434', '01a297d9-e46d-73c7-865a-39bfc2e00c66', 1, 'late-1', '2025-03-03 12:00:00+00', NULL, NULL, 'P90D UTC', 500, 0, 500, 'empty'),
	('01a297d9-e4ae-7bae-86f6-9b756b4e87c9', '01a297d9-e46d-73c7-865a-39bfc2e00c66', 3, 'late-2', '2025-05-31 12:00:00+00', NULL, NULL, 'P90D UTC', 40, 40, 0, 'available'),
	('01a297d9-e4bc-7901-9763-eb4b82d254cf', '01a297d9-e4bc-76cc-b935-13664077e92c', 1, 'late-half-1', '2025-03-03 12:00:00+00', NULL, NULL, 'P90D UTC', 500, 0, 500, 'empty'),
	('01a297d9-e4c6-7fd5-b64e-7fb5dd3f0483', '01a297d9-e4c6-7591-84e6-ae756b467528', 1, 'shuffled-3', '2024-11-20 12:00:00+00', NULL, NULL, 'P90D UTC', 4, 0, 4, 'empty'),
	('01a297d9-e4ce-74ee-8c36-70af0d526a58', '01a297d9-e4c6-7591-84e6-ae756b467528', 3, 'shuffled-6', '2025-04-10 12:00:00+00', NULL, NULL, 'P90D UTC', 32, 32, 0, 'available'),
	('01a297d9-e4d9-7275-8fa4-f09cec462dad', '01a297d9-e4c6-7591-84e6-ae756b467528', 4, 'shuffled-1', '2024-05-01 12:00:00+00', NULL, NULL, 'P90D UTC', 1, 1, 0, 'available'),
	('01a297d9-e4ee-70d6-a58b-efd46d4614ff', '01a297d9-e4c6-7591-84e6-ae756b467528', 5, 'shuffled-5', '2025-02-25 12:00:00+00', NULL, NULL, 'P90D UTC', 16, 16, 0, 'available'),
	('01a297d9-e4fc-74b8-ba51-e3d23bfa3a10', '01a297d9-e4c6-7591-84e6-ae756b467528', 6, 'shuffled-7', '2025-05-20 12:00:00+00', NULL, NULL, 'P90D UTC', 64, 64, 0, 'available'),
	('01a297d9-e504-785d-8060-892269fcc9e8', '01a297d9-e4c6-7591-84e6-ae756b467528', 7, 'shuffled-2', '2024-06-15 12:00:00+00', NULL, NULL, 'P90D UTC', 2, 2, 0, 'available'),
	('01a297d9-e515-721f-999c-bb4b5fd1a60f', '01a297d9-e4c6-7591-84e6-ae756b467528', 8, 'shuffled-4', '2025-01-05 12:00:00+00', NULL, NULL, 'P90D UTC', 8, 8, 0, 'available'),
	('01a297d9-e524-7340-be70-0a2b438b03bd', '01a297d9-e523-7e9e-9bbb-493086c358ea', 1, 'old-2', '2025-06-03 12:00:00+00', NULL, NULL, 'P90D UTC', 10, 10, 0, 'available'),
	('01a297d9-e52b-705f-ac8d-41a95c770a58', '01a297d9-e523-7e9e-9bbb-493086c358ea', 2, 'old-1', '2022-09-07 12:00:00+00', NULL, NULL, 'P90D UTC', 100, 100, 0, 'available'),
	('01a297d9-e534-72cb-a81b-a9ade66199af', '01a297d9-e530-76cc-b6ec-a69d0d51f8d1', 2, 'early-0', '2025-05-04 12:00:00+00', NULL, NULL, 'P90D UTC', 5, 5, 0, 'available'),
	('01a297d9-e530-7230-a487-e52468e0fa3d', '01a297d9-e530-76cc-b6ec-a69d0d51f8d1', 1, 'early-1', '2025-05-24 12:00:00+00', NULL, NULL, 'P90D UTC', 100, 0, 0, 'empty'),
	('01a297d9-e870-7fd5-908f-e3ed30b24399', '01a297d9-e870-7b71-8ab5-bc07ddeb4a8c', 1, 'kind-1', '2025-01-10 00:00:00+00', NULL, NULL, 'P90D UTC', 60, 0, 60, 'empty'),
	('01a297d9-e880-723a-907a-78ea41da9eca', '01a297d9-e880-7245-a36b-3d43028fe1a3', 1, 'year-1', '2024-10-15 00:00:00+00', NULL, NULL, 'P90D UTC', 70, 0, 70, 'empty'),
	('01a297d9-e881-73de-9603-569d5ff4a647', '01a297d9-e880-7245-a36b-3d43028fe1a3', 2, 'year-2', '2024-12-20 00:00:00+00', NULL, NULL, 'P90D UTC', 30, 0, 30, 'empty'),
	('01a297d9-e87f-7776-b60f-d71dd26b1e14', '01a297d9-e870-7b71-8ab5-bc07ddeb4a8c', 3, 'kind-3', '2025-05-10 00:00:00+00', NULL, NULL, 'P90D UTC', 50, 10, 0, 'available'),
	('01a297d9-e9b5-7811-bf9f-0a53480a8be3', '01a297d9-e880-7245-a36b-3d43028fe1a3', 5, 'year-3', '2025-02-10 00:00:00+00', NULL, NULL, 'P90D UTC', 20, 5, 0, 'available'),
	('01a297d9-e9fa-73ea-9791-dd231df1b112', '01a297d9-e9fa-7c6c-ba8c-19e5ad97dd20', 1, 'taker-o', '2025-06-03 12:00:00+00', NULL, NULL, 'P90D UTC', 5, 5, 0, 'available'),
	('01a297d9-e9ef-7f78-97e2-c5b7ffa448a6', '01a297d9-e9ee-7840-aeee-54a6ce0092d2', 1, 'giver-o', '2025-04-01 12:00:00+00', NULL, NULL, 'P90D UTC', 100, 40, 0, 'available'),
	('01a297d9-ea4d-7a0c-a3b7-0a900c63e479', '01a297d9-e9fa-7c6c-ba8c-19e5ad97dd20', 2, 'gift', '2025-06-03 12:00:00+00', NULL, '2025-07-01 00:00:00+00', '', 60, 60, 0, 'available'),
	('01a297d9-ea70-7c10-ba10-5e7594808ee7', '01a297d9-ea70-7414-875f-61f6c5a490d1', 1, 'forever-o', '2025-06-03 12:00:00+00', NULL, NULL, 'P90D UTC', 50, 30, 0, 'available'),
	('01a297d9-eaa0-7c56-9b9e-cbff16c1b240', '01a297d9-ea9f-7ee3-a444-3926587d71f3', 1, 'chain-4-o', '2025-06-03 12:00:00+00', NULL, NULL, 'P90D UTC', 80, 80, 0, 'available'),
	('01a297d9-ec3d-7c66-aa0a-de5908647bf5', '01a297d9-ec3b-78ea-934a-ad2eef3f063c', 1, 'released-o', '2025-06-11 12:00:00+00', NULL, NULL, 'P90D UTC', 100, 100, 0, 'available'),
	('01a297d9-ea84-7b61-8ca9-a68eb676262d', '01a297d9-ea8b-7558-8204-6c6b0ed4b766', 1, 'chain-1-o', '2025-06-03 12:00:00+00', NULL, NULL, 'P90D UTC', 10, 0, 0, 'empty'),
	('01a297d9-ea8c-7ddb-bf1c-9534e6e061db', '01a297d9-ea9f-7ee3-a444-3926587d71f3', 1, 'chain-2-o', '2025-06-03 12:00:00+00', NULL, NULL, 'P90D UTC', 20, 15, 0, 'available'),
	('01a297d9-ea98-7ebc-b84f-6d22add1230c', '01a297d9-ea9f-7ee3-a444-3926587d71f3', 1, 'chain-3-o', '2025-06-03 12:00:00+00', NULL, NULL, 'P90D UTC', 40, 40, 0, 'available'),
	('01a297d9-ec17-7acf-878e-4ed031b0408e', '01a297d9-ec11-739d-b9dd-52c870287489', 1, 'pending-o', '2025-06-10 12:00:00+00', '2025-06-24 12:00:00+00', NULL, 'P90D UTC', 100, 100, 0, 'pending'),
	('01a297d9-ec72-71cc-98b1-1b947f81c116', '01a297d9-ec71-7347-b327-3e3b5561f716', 1, 'captured-o', '2025-06-11 12:00:00+00', NULL, NULL, 'P90D UTC', 100, 0, 0, 'empty'),
	('01a297d9-ecb8-7561-9b71-8bbad9847c83', '01a297d9-ec71-7347-b327-3e3b5561f716', 5, 'captured-o2', '2025-06-11 12:00:00+00', NULL, NULL, 'P90D UTC', 30, 30, 0, 'available'),
	('01a297d9-ecbe-7651-b451-db7c530ca2fb', '01a297d9-ecbe-7d72-a9ce-49e2d8d058f0', 1, 'released-half-o', '2025-06-11 12:00:00+00', NULL, NULL, 'P90D UTC', 100, 0, 0, 'empty'),
	('01a297d9-ecdc-7c16-bb01-acf2a63dd5b3', '01a297d9-ecdc-7183-ae55-7ce4875aea93', 1, 'reversed-o', '2025-06-11 12:00:00+00', NULL, NULL, 'P90D UTC', 100, 100, 0, 'available'),
	('01a297d9-ed72-7478-bcb1-319f189586ef', '01a297d9-ed72-7c1c-9033-894fddb65585', 1, 'reversed-half-o', '2025-06-11 12:00:00+00', NULL, NULL, 'P90D UTC', 100, 0, 0, 'empty'),
	('01a297d9-edd9-7960-b55b-f1f931349505', '01a297d9-edd6-7d98-8496-a18d63be4095', 1, 'backdated-o', '2025-05-15 12:00:00+00', NULL, NULL, 'P90D UTC', 20, 20, 0, 'available'),
	('01a297d9-ede2-756c-b0b4-55c80ac73b09', '01a297d9-ede2-71c6-aa19-44e15256fc3a', 1, 'unswept-o', '2025-03-15 12:00:00+00', NULL, NULL, 'P90D UTC', 25, 25, 0, 'available');
INSERT INTO tenant_tb7880c5060b0.migrations VALUES
	('20261220185645_Initial', '10.0.15');
INSERT INTO tenant_tb7880c5060b0.open_holds VALUES
	('01a297d9-e3be-7923-abaf-34c9ceb1258c', '01a297d9-e398-7733-9ec1-8f296445de7e', 'lapsed-held-h', '2025-07-01 00:00:00+00', '[{"lot":"01a297d9-e398-79c7-a165-ff2e0773427f","points":-100,"reference":"lapsed-held-o","expiresAt":"2025-06-02T00:00:00Z"}]'),
	('01a297d9-ea7a-7677-936d-790d31a25590', '01a297d9-ea70-7414-875f-61f6c5a490d1', 'forever-h', '9999-01-01 00:00:00+00', '[{"lot":"01a297d9-ea70-7c10-ba10-5e7594808ee7","points":-20,"reference":"forever-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}]'),
	('01a297d9-eabe-77d8-ae9a-6d86439b2891', '01a297d9-ea9f-7ee3-a444-3926587d71f3', 'chain-1-h', '2025-07-01 00:00:00+00', '[{"lot":"01a297d9-ea84-7b61-8ca9-a68eb676262d","points":-3,"reference":"chain-1-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}]'),
	('01a297d9-ebbf-7581-9ed1-ebf69ad55fe9', '01a297d9-ea9f-7ee3-a444-3926587d71f3', 'chain-2-h', '2025-07-01 00:00:00+00', '[{"lot":"01a297d9-ea84-7b61-8ca9-a68eb676262d","points":-7,"reference":"chain-1-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"},{"lot":"01a297d9-ea8c-7ddb-bf1c-9534e6e061db","points":-5,"reference":"chain-2-o","expiresAt":"2025-09-02T00:00:00Z","inactivity":"P90D UTC"}]'),
	('01a297d9-ecc8-7b80-bf58-1ce0fdddb507', '01a297d9-ecbe-7d72-a9ce-49e2d8d058f0', 'released-half-h', '2025-07-01 00:00:00+00', '[{"lot":"01a297d9-ecbe-7651-b451-db7c530ca2fb","points":-100,"reference":"released-half-o","expiresAt":"2025-09-10T00:00:00Z","inactivity":"P90D UTC"}]');
INSERT INTO tenant_tb7880c5060b0.outbox OVERRIDING SYSTEM VALUE VALUES
	(1, '{01a297d9-e10d-7e00-a934-f5a3efcc9f54}', '{01a297d9-e0e2-765c-9183-aaa0ffaead2f}', '{loyalty.entry.earn}', '{"2025-06-01 12:00:00+00"}', '{1}', '{100}', '{NULL}'),
	(2, '{01a297d9-e2b3-7e4f-865d-581bdefd3949}', '{01a297d9-e0e2-765c-9183-aaa0ffaead2f}', '{loyalty.entry.redeem}', '{"2025-06-01 12:00:00+00"}', '{2}', '{-100}', '{NULL}'),
	(3, '{01a297d9-e32d-7207-9436-5a0078589b8a}', '{01a297d9-e0e2-765c-9183-aaa0ffaead2f}', '{loyalty.entry.refund}', '{"2025-06-01 12:00:00+00"}', '{3}', '{-100}', '{NULL}'),
	(4, '{01a297d9-e35d-7379-a1e6-922b7c571803}', '{01a297d9-e35d-71bb-93ff-c74b85451414}', '{loyalty.entry.earn}', '{"2025-06-01 12:00:00+00"}', '{1}', '{100}', '{NULL}'),
	(5, '{01a297d9-e376-73ba-bd1c-6888506d1e9c}', '{01a297d9-e35d-71bb-93ff-c74b85451414}', '{loyalty.entry.redeem}', '{"2025-06-01 12:00:00+00"}', '{2}', '{-100}', '{NULL}'),
	(6, '{01a297d9-e38d-7dd3-b09b-addbc762f628}', '{01a297d9-e35d-71bb-93ff-c74b85451414}', '{loyalty.entry.refund}', '{"2025-06-01 12:00:00+00"}', '{3}', '{-100}', '{NULL}'),
	(7, '{01a297d9-e398-79c7-a165-ff2e0773427f}', '{01a297d9-e398-7733-9ec1-8f296445de7e}', '{loyalty.entry.earn}', '{"2025-06-01 12:00:00+00"}', '{1}', '{100}', '{NULL}'),
	(8, '{01a297d9-e3be-7923-abaf-34c9ceb1258c}', '{01a297d9-e398-7733-9ec1-8f296445de7e}', '{loyalty.entry.hold}', '{"2025-06-01 12:00:00+00"}', '{2}', '{0}', '{NULL}'),
	(9, '{01a297d9-e3e8-7aed-aeed-661aeb9b9247}', '{01a297d9-e398-7733-9ec1-8f296445de7e}', '{loyalty.entry.refund}', '{"2025-06-01 12:00:00+00"}', '{3}', '{-100}', '{NULL}'),
	(10, '{01a297d9-e459-7004-ba77-98f98f14dc50,01a297d9-e45b-7279-ac23-38501371495a}', '{01a297d9-e0e2-765c-9183-aaa0ffaead2f,01a297d9-e0e2-765c-9183-aaa0ffaead2f}', '{loyalty.entry.reverse,loyalty.entry.expire}', '{"2025-06-03 12:00:00+00","2025-06-03 12:00:00+00"}', '{4,5}', '{100,-100}', '{NULL,NULL}'),
	(11, '{01a297d9-e46e-7a55-9f17-f25b42bbe434,01a297d9-e47a-7473-8992-cd2c68ac4cfb}', '{01a297d9-e46d-73c7-865a-39bfc2e00c66,01a297d9-e46d-73c7-865a-39bfc2e00c66}', '{loyalty.entry.earn,loyalty.entry.expire}', '{"2025-03-03 12:00:00+00","2025-06-02 00:00:00+00"}', '{1,2}', '{500,-500}', '{NULL,NULL}'),
	(12, '{01a297d9-e4ae-7bae-86f6-9b756b4e87c9}', '{01a297d9-e46d-73c7-865a-39bfc2e00c66}', '{loyalty.entry.earn}', '{"2025-05-31 12:00:00+00"}', '{3}', '{40}', '{NULL}'),
	(13, '{01a297d9-e4bc-7901-9763-eb4b82d254cf,01a297d9-e4bc-729a-9a75-196266c63a0c}', '{01a297d9-e4bc-76cc-b935-13664077e92c,01a297d9-e4bc-76cc-b935-13664077e92c}', '{loyalty.entry.earn,loyalty.entry.expire}', '{"2025-03-03 12:00:00+00","2025-06-02 00:00:00+00"}', '{1,2}', '{500,-500}', '{NULL,NULL}'),
	(14, '{01a297d9-e4c6-7fd5-b64e-7fb5dd3f0483,01a297d9-e4c7-71d0-b448-160bddc996a4}', '{01a297d9-e4c6-7591-84e6-ae756b467528,01a297d9-e4c6-7591-84e6-ae756b467528}', '{loyalty.entry.earn,loyalty.entry.expire}', '{"2024-11-20 12:00:00+00","2025-02-19 00:00:00+00"}', '{1,2}', '{4,-4}', '{NULL,NULL}'),
	(15, '{01a297d9-e4ce-74ee-8c36-70af0d526a58}', '{01a297d9-e4c6-7591-84e6-ae756b467528}', '{loyalty.entry.earn}', '{"2025-04-10 12:00:00+00"}', '{3}', '{32}', '{NULL}'),
	(16, '{01a297d9-e4d9-7275-8fa4-f09cec462dad}', '{01a297d9-e4c6-7591-84e6-ae756b467528}', '{loyalty.entry.earn}', '{"2024-05-01 12:00:00+00"}', '{4}', '{1}', '{NULL}'),
	(17, '{01a297d9-e4ee-70d6-a58b-efd46d4614ff}', '{01a297d9-e4c6-7591-84e6-ae756b467528}', '{loyalty.entry.earn}', '{"2025-02-25 12:00:00+00"}', '{5}', '{16}', '{NULL}'),
	(18, '{01a297d9-e4fc-74b8-ba51-e3d23bfa3a10}', '{01a297d9-e4c6-7591-84e6-ae756b467528}', '{loyalty.entry.earn}', '{"2025-05-20 12:00:00+00"}', '{6}', '{64}', '{NULL}'),
	(19, '{01a297d9-e504-785d-8060-892269fcc9e8}', '{01a297d9-e4c6-7591-84e6-ae756b467528}', '{loyalty.entry.earn}', '{"2024-06-15 12:00:00+00"}', '{7}', '{2}', '{NULL}'),
	(20, '{01a297d9-e515-721f-999c-bb4b5fd1a60f}', '{01a297d9-e4c6-7591-84e6-ae756b467528}', '{loyalty.entry.earn}', '{"2025-01-05 12:00:00+00"}', '{8}', '{8}', '{NULL}'),
	(21, '{01a297d9-e524-7340-be70-0a2b438b03bd}', '{01a297d9-e523-7e9e-9bbb-493086c358ea}', '{loyalty.entry.earn}', '{"2025-06-03 12:00:00+00"}', '{1}', '{10}', '{NULL}'),
	(22, '{01a297d9-e52b-705f-ac8d-41a95c770a58}', '{01a297d9-e523-7e9e-9bbb-493086c358ea}', '{loyalty.entry.earn}', '{"2022-09-07 12:00:00+00"}', '{2}', '{100}', '{NULL}'),
	(23, '{01a297d9-e530-7230-a487-e52468e0fa3d}', '{01a297d9-e530-76cc-b6ec-a69d0d51f8d1}', '{loyalty.entry.earn}', '{"2025-05-24 12:00:00+00"}', '{1}', '{100}', '{NULL}'),
	(24, '{01a297d9-e534-72cb-a81b-a9ade66199af}', '{01a297d9-e530-76cc-b6ec-a69d0d51f8d1}', '{loyalty.entry.earn}', '{"2025-05-04 12:00:00+00"}', '{2}', '{5}', '{NULL}'),
	(25, '{01a297d9-e540-7eb1-ad16-345a2cf1eca2}', '{01a297d9-e530-76cc-b6ec-a69d0d51f8d1}', '{loyalty.entry.refund}', '{"2025-05-14 12:00:00+00"}', '{3}', '{-100}', '{NULL}'),
	(26, '{01a297d9-e870-7fd5-908f-e3ed30b24399,01a297d9-e877-7850-b046-ebfa437dd3dc,01a297d9-e87f-7776-b60f-d71dd26b1e14,01a297d9-e880-723a-907a-78ea41da9eca,01a297d9-e881-73de-9603-569d5ff4a647,01a297d9-e884-769d-a860-f95eff8e8d31,01a297d9-e884-7c19-be9b-ad16735d8cc2}', '{01a297d9-e870-7b71-8ab5-bc07ddeb4a8c,01a297d9-e870-7b71-8ab5-bc07ddeb4a8c,01a297d9-e870-7b71-8ab5-bc07ddeb4a8c,01a297d9-e880-7245-a36b-3d43028fe1a3,01a297d9-e880-7245-a36b-3d43028fe1a3,01a297d9-e880-7245-a36b-3d43028fe1a3,01a297d9-e880-7245-a36b-3d43028fe1a3}', '{loyalty.entry.earn,loyalty.entry.expire,loyalty.entry.earn,loyalty.entry.earn,loyalty.entry.earn,loyalty.entry.expire,loyalty.entry.expire}', '{"2025-01-10 00:00:00+00","2025-04-11 00:00:00+00","2025-05-10 00:00:00+00","2024-10-15 00:00:00+00","2024-12-20 00:00:00+00","2025-03-21 00:00:00+00","2025-03-21 00:00:00+00"}', '{1,2,3,1,2,3,4}', '{60,-60,50,70,30,-70,-30}', '{NULL,NULL,NULL,NULL,NULL,NULL,NULL}'),
	(27, '{01a297d9-e9b4-77a9-8b83-2a54f8b21ec7,01a297d9-e9b5-7811-bf9f-0a53480a8be3}', '{01a297d9-e870-7b71-8ab5-bc07ddeb4a8c,01a297d9-e880-7245-a36b-3d43028fe1a3}', '{loyalty.entry.redeem,loyalty.entry.earn}', '{"2025-03-15 00:00:00+00","2025-02-10 00:00:00+00"}', '{4,5}', '{-40,20}', '{NULL,NULL}'),
	(28, '{01a297d9-e9d1-74ad-8aa2-c1dd36c43c9c}', '{01a297d9-e880-7245-a36b-3d43028fe1a3}', '{loyalty.entry.redeem}', '{"2025-04-20 00:00:00+00"}', '{6}', '{-15}', '{NULL}'),
	(29, '{01a297d9-e9ef-7f78-97e2-c5b7ffa448a6}', '{01a297d9-e9ee-7840-aeee-54a6ce0092d2}', '{loyalty.entry.earn}', '{"2025-04-01 12:00:00+00"}', '{1}', '{100}', '{NULL}'),
	(30, '{01a297d9-e9fa-73ea-9791-dd231df1b112}', '{01a297d9-e9fa-7c6c-ba8c-19e5ad97dd20}', '{loyalty.entry.earn}', '{"2025-06-03 12:00:00+00"}', '{1}', '{5}', '{NULL}'),
	(31, '{01a297d9-ea46-7b67-a8fa-6a9fd76c167b,01a297d9-ea47-742b-8c50-01feadad9ffd}', '{01a297d9-e9ee-7840-aeee-54a6ce0092d2,01a297d9-e9fa-7c6c-ba8c-19e5ad97dd20}', '{loyalty.entry.transfer,loyalty.entry.transfer}', '{"2025-06-03 12:00:00+00","2025-06-03 12:00:00+00"}', '{2,2}', '{-60,60}', '{NULL,NULL}'),
	(32, '{01a297d9-ea70-7c10-ba10-5e7594808ee7}', '{01a297d9-ea70-7414-875f-61f6c5a490d1}', '{loyalty.entry.earn}', '{"2025-06-03 12:00:00+00"}', '{1}', '{50}', '{NULL}'),
	(33, '{01a297d9-ea7a-7677-936d-790d31a25590}', '{01a297d9-ea70-7414-875f-61f6c5a490d1}', '{loyalty.entry.hold}', '{"2025-06-03 12:00:00+00"}', '{2}', '{0}', '{NULL}'),
	(34, '{01a297d9-ea84-7b61-8ca9-a68eb676262d}', '{01a297d9-ea84-7dc2-ae05-ce420a1c5fda}', '{loyalty.entry.earn}', '{"2025-06-03 12:00:00+00"}', '{1}', '{10}', '{NULL}'),
	(35, '{01a297d9-ea8c-7ddb-bf1c-9534e6e061db}', '{01a297d9-ea8b-7558-8204-6c6b0ed4b766}', '{loyalty.entry.earn}', '{"2025-06-03 12:00:00+00"}', '{1}', '{20}', '{NULL}'),
	(36, '{01a297d9-ea98-7ebc-b84f-6d22add1230c}', '{01a297d9-ea98-7ef9-b9cb-1198e97a1b04}', '{loyalty.entry.earn}', '{"2025-06-03 12:00:00+00"}', '{1}', '{40}', '{NULL}'),
	(37, '{01a297d9-eaa0-7c56-9b9e-cbff16c1b240}', '{01a297d9-ea9f-7ee3-a444-3926587d71f3}', '{loyalty.entry.earn}', '{"2025-06-03 12:00:00+00"}', '{1}', '{80}', '{NULL}'),
	(38, '{01a297d9-eabe-77d8-ae9a-6d86439b2891}', '{01a297d9-ea84-7dc2-ae05-ce420a1c5fda}', '{loyalty.entry.hold}', '{"2025-06-03 12:00:00+00"}', '{2}', '{0}', '{NULL}'),
	(39, '{01a297d9-eba9-7556-8dc1-4b346bf0d96c,01a297d9-eba2-7b70-b7b2-322e5fcd5594}', '{01a297d9-ea84-7dc2-ae05-ce420a1c5fda,01a297d9-ea8b-7558-8204-6c6b0ed4b766}', '{loyalty.entry.merge,loyalty.entry.merge}', '{"2025-06-04 12:00:00+00","2025-06-04 12:00:00+00"}', '{3,2}', '{-10,10}', '{NULL,NULL}'),
	(40, '{01a297d9-ebbf-7581-9ed1-ebf69ad55fe9}', '{01a297d9-ea8b-7558-8204-6c6b0ed4b766}', '{loyalty.entry.hold}', '{"2025-06-04 12:00:00+00"}', '{3}', '{0}', '{NULL}'),
	(41, '{01a297d9-ebc5-7e61-9a94-d2038504cf5b,01a297d9-ebc5-788d-8e52-d857ac7bf2a4}', '{01a297d9-ea8b-7558-8204-6c6b0ed4b766,01a297d9-ea98-7ef9-b9cb-1198e97a1b04}', '{loyalty.entry.merge,loyalty.entry.merge}', '{"2025-06-05 12:00:00+00","2025-06-05 12:00:00+00"}', '{4,2}', '{-30,30}', '{NULL,NULL}'),
	(42, '{01a297d9-ebe8-78cb-8f59-e75eb51953e3,01a297d9-ebe8-7a91-95f5-381c5912ec16}', '{01a297d9-ea98-7ef9-b9cb-1198e97a1b04,01a297d9-ea9f-7ee3-a444-3926587d71f3}', '{loyalty.entry.merge,loyalty.entry.merge}', '{"2025-06-06 12:00:00+00","2025-06-06 12:00:00+00"}', '{3,2}', '{-70,70}', '{NULL,NULL}'),
	(43, '{01a297d9-ec17-7acf-878e-4ed031b0408e}', '{01a297d9-ec11-739d-b9dd-52c870287489}', '{loyalty.entry.earn}', '{"2025-06-10 12:00:00+00"}', '{1}', '{100}', '{NULL}'),
	(44, '{01a297d9-ec20-7281-864d-b137ae361fd2}', '{01a297d9-ec11-739d-b9dd-52c870287489}', '{loyalty.entry.refund}', '{"2025-06-10 12:00:00+00"}', '{2}', '{0}', '{NULL}'),
	(45, '{01a297d9-ec3d-7c66-aa0a-de5908647bf5}', '{01a297d9-ec3b-78ea-934a-ad2eef3f063c}', '{loyalty.entry.earn}', '{"2025-06-11 12:00:00+00"}', '{1}', '{100}', '{NULL}'),
	(46, '{01a297d9-ec48-7535-805e-5232b1c22d0d}', '{01a297d9-ec3b-78ea-934a-ad2eef3f063c}', '{loyalty.entry.hold}', '{"2025-06-11 12:00:00+00"}', '{2}', '{0}', '{NULL}'),
	(47, '{01a297d9-ec53-71db-ae8b-b208eb80517f}', '{01a297d9-ec3b-78ea-934a-ad2eef3f063c}', '{loyalty.entry.refund}', '{"2025-06-11 12:00:00+00"}', '{3}', '{0}', '{NULL}'),
	(48, '{01a297d9-ec67-70e9-a034-6c0c1f9c1c00}', '{01a297d9-ec3b-78ea-934a-ad2eef3f063c}', '{loyalty.entry.release}', '{"2025-06-11 12:00:00+00"}', '{4}', '{0}', '{NULL}'),
	(49, '{01a297d9-ec72-71cc-98b1-1b947f81c116}', '{01a297d9-ec71-7347-b327-3e3b5561f716}', '{loyalty.entry.earn}', '{"2025-06-11 12:00:00+00"}', '{1}', '{100}', '{NULL}'),
	(50, '{01a297d9-ec7e-7227-8717-ee694552ea72}', '{01a297d9-ec71-7347-b327-3e3b5561f716}', '{loyalty.entry.hold}', '{"2025-06-11 12:00:00+00"}', '{2}', '{0}', '{NULL}'),
	(51, '{01a297d9-ec8b-77dd-9a6d-0be003f94bf0}', '{01a297d9-ec71-7347-b327-3e3b5561f716}', '{loyalty.entry.refund}', '{"2025-06-11 12:00:00+00"}', '{3}', '{0}', '{NULL}'),
	(52, '{01a297d9-ecb0-7b6d-9a74-b591768c8da4}', '{01a297d9-ec71-7347-b327-3e3b5561f716}', '{loyalty.entry.capture}', '{"2025-06-11 12:00:00+00"}', '{4}', '{-100}', '{NULL}'),
	(53, '{01a297d9-ecb8-7561-9b71-8bbad9847c83}', '{01a297d9-ec71-7347-b327-3e3b5561f716}', '{loyalty.entry.earn}', '{"2025-06-11 12:00:00+00"}', '{5}', '{30}', '{NULL}'),
	(54, '{01a297d9-ecbe-7651-b451-db7c530ca2fb}', '{01a297d9-ecbe-7d72-a9ce-49e2d8d058f0}', '{loyalty.entry.earn}', '{"2025-06-11 12:00:00+00"}', '{1}', '{100}', '{NULL}'),
	(55, '{01a297d9-ecc8-7b80-bf58-1ce0fdddb507}', '{01a297d9-ecbe-7d72-a9ce-49e2d8d058f0}', '{loyalty.entry.hold}', '{"2025-06-11 12:00:00+00"}', '{2}', '{0}', '{NULL}'),
	(56, '{01a297d9-ecd5-7646-9d75-ae918f4833c3}', '{01a297d9-ecbe-7d72-a9ce-49e2d8d058f0}', '{loyalty.entry.refund}', '{"2025-06-11 12:00:00+00"}', '{3}', '{0}', '{NULL}'),
	(57, '{01a297d9-ecdc-7c16-bb01-acf2a63dd5b3}', '{01a297d9-ecdc-7183-ae55-7ce4875aea93}', '{loyalty.entry.earn}', '{"2025-06-11 12:00:00+00"}', '{1}', '{100}', '{NULL}'),
	(58, '{01a297d9-ece8-7781-8e69-a0914e615b63}', '{01a297d9-ecdc-7183-ae55-7ce4875aea93}', '{loyalty.entry.redeem}', '{"2025-06-11 12:00:00+00"}', '{2}', '{-100}', '{NULL}'),
	(59, '{01a297d9-ed43-7f22-8a60-db0ee7223ae6}', '{01a297d9-ecdc-7183-ae55-7ce4875aea93}', '{loyalty.entry.refund}', '{"2025-06-11 12:00:00+00"}', '{3}', '{0}', '{NULL}'),
	(60, '{01a297d9-ed5a-7e76-b244-48e70ea19ed4}', '{01a297d9-ecdc-7183-ae55-7ce4875aea93}', '{loyalty.entry.reverse}', '{"2025-06-11 12:00:00+00"}', '{4}', '{100}', '{NULL}'),
	(61, '{01a297d9-ed72-7478-bcb1-319f189586ef}', '{01a297d9-ed72-7c1c-9033-894fddb65585}', '{loyalty.entry.earn}', '{"2025-06-11 12:00:00+00"}', '{1}', '{100}', '{NULL}'),
	(62, '{01a297d9-ed90-794c-8492-04c9ab167388}', '{01a297d9-ed72-7c1c-9033-894fddb65585}', '{loyalty.entry.redeem}', '{"2025-06-11 12:00:00+00"}', '{2}', '{-100}', '{NULL}'),
	(63, '{01a297d9-eda8-7ffc-99b0-b56a04d7e946}', '{01a297d9-ed72-7c1c-9033-894fddb65585}', '{loyalty.entry.refund}', '{"2025-06-11 12:00:00+00"}', '{3}', '{0}', '{NULL}'),
	(64, '{01a297d9-edd9-7960-b55b-f1f931349505}', '{01a297d9-edd6-7d98-8496-a18d63be4095}', '{loyalty.entry.earn}', '{"2025-05-15 12:00:00+00"}', '{1}', '{20}', '{NULL}'),
	(65, '{01a297d9-ede2-756c-b0b4-55c80ac73b09}', '{01a297d9-ede2-71c6-aa19-44e15256fc3a}', '{loyalty.entry.earn}', '{"2025-03-15 12:00:00+00"}', '{1}', '{25}', '{NULL}');
INSERT INTO tenant_tb7880c5060b0.programs VALUES
	(1, '{"version":1,"currency":"USD","timeZone":"UTC","pointValue":"0.01","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":0,"expiry":{"kind":"inactivity","days":90},"expiryWarningDays":14,"shortfall":"debt","tiers":{"levels":[]}}'),
	(2, '{"version":2,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":"2025-06-10T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":14,"expiry":{"kind":"inactivity","days":90},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"levels":[]}}'),
	(3, '{"version":3,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":"2025-06-11T12:00:00Z","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":0,"expiry":{"kind":"inactivity","days":90},"expiryWarningDays":14,"shortfall":"forgive","tiers":{"levels":[]}}'),
	(4, '{"version":4,"currency":"USD","timeZone":"UTC","pointValue":"0.05","effectiveFrom":"2025-05-01T00:00:00Z","earn":{"points":2,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":0,"expiry":{"kind":"inactivity","days":90},"expiryWarningDays":14,"shortfall":"debt","tiers":{"levels":[]}}');
INSERT INTO tenant_tb7880c5060b0.relay VALUES
	(1, 0, NULL);
INSERT INTO tenant_tb7880c5060b0.review VALUES
	(1, '2025-06-12 12:00:00+00', NULL, 14);
INSERT INTO tenant_tb7880c5060b0.rulebook VALUES
	(1, 'cf21bf59-9205-47ad-913d-cfaaf6c44c2f');
SELECT pg_catalog.setval('loyalty.tenants_position_seq', 2, true);
SELECT pg_catalog.setval('tenant_tb7880c5060b0.accounts_position_seq', 71, true);
SELECT pg_catalog.setval('tenant_tb7880c5060b0.audit_position_seq', 86, true);
SELECT pg_catalog.setval('tenant_tb7880c5060b0.keys_position_seq', 1, true);
SELECT pg_catalog.setval('tenant_tb7880c5060b0.outbox_position_seq', 65, true);
SELECT pg_catalog.setval('tenant_tb7880c5060b0.promotions_position_seq', 1, false);
SELECT pg_catalog.setval('tenant_tb7880c5060b0.rewards_position_seq', 1, false);
SELECT pg_catalog.setval('tenant_tb7880c5060b0.uploads_position_seq', 1, false);
SELECT pg_catalog.setval('tenant_tb7880c5060b0.webhooks_position_seq', 1, false);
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
ALTER TABLE ONLY tenant_tb7880c5060b0.accounts
    ADD CONSTRAINT pk_accounts PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tb7880c5060b0.activity
    ADD CONSTRAINT pk_activity PRIMARY KEY (slot, type);
ALTER TABLE ONLY tenant_tb7880c5060b0.audit
    ADD CONSTRAINT pk_audit PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_tb7880c5060b0.deliveries
    ADD CONSTRAINT pk_deliveries PRIMARY KEY (webhook_id, event_position);
ALTER TABLE ONLY tenant_tb7880c5060b0.events
    ADD CONSTRAINT pk_events PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_tb7880c5060b0.expiry_totals
    ADD CONSTRAINT pk_expiry_totals PRIMARY KEY (account_id, expires_at);
ALTER TABLE ONLY tenant_tb7880c5060b0.feed
    ADD CONSTRAINT pk_feed PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tb7880c5060b0.inbox
    ADD CONSTRAINT pk_inbox PRIMARY KEY (digest);
ALTER TABLE ONLY tenant_tb7880c5060b0.keys
    ADD CONSTRAINT pk_keys PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tb7880c5060b0.ledger
    ADD CONSTRAINT pk_ledger PRIMARY KEY (account_id, sequence);
ALTER TABLE ONLY tenant_tb7880c5060b0.lots
    ADD CONSTRAINT pk_lots PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tb7880c5060b0.migrations
    ADD CONSTRAINT pk_migrations PRIMARY KEY (migration_id);
ALTER TABLE ONLY tenant_tb7880c5060b0.notes
    ADD CONSTRAINT pk_notes PRIMARY KEY (entry_id);
ALTER TABLE ONLY tenant_tb7880c5060b0.open_holds
    ADD CONSTRAINT pk_open_holds PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tb7880c5060b0.outbox
    ADD CONSTRAINT pk_outbox PRIMARY KEY ("position");
ALTER TABLE ONLY tenant_tb7880c5060b0.programs
    ADD CONSTRAINT pk_programs PRIMARY KEY (version);
ALTER TABLE ONLY tenant_tb7880c5060b0.promotions
    ADD CONSTRAINT pk_promotions PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tb7880c5060b0.relay
    ADD CONSTRAINT pk_relay PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tb7880c5060b0.review
    ADD CONSTRAINT pk_review PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tb7880c5060b0.reward_claims
    ADD CONSTRAINT pk_reward_claims PRIMARY KEY (entry_id);
ALTER TABLE ONLY tenant_tb7880c5060b0.rewards
    ADD CONSTRAINT pk_rewards PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tb7880c5060b0.rulebook
    ADD CONSTRAINT pk_rulebook PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tb7880c5060b0.upload_parts
    ADD CONSTRAINT pk_upload_parts PRIMARY KEY (upload_id, number);
ALTER TABLE ONLY tenant_tb7880c5060b0.uploads
    ADD CONSTRAINT pk_uploads PRIMARY KEY (id);
ALTER TABLE ONLY tenant_tb7880c5060b0.webhooks
    ADD CONSTRAINT pk_webhooks PRIMARY KEY (id);
CREATE INDEX ix_hosts_tenant_id ON loyalty.hosts USING btree (tenant_id);
CREATE INDEX ix_tenants_position ON loyalty.tenants USING btree ("position");
CREATE UNIQUE INDEX ix_accounts_member ON tenant_tb7880c5060b0.accounts USING btree (member) WHERE (member IS NOT NULL);
CREATE INDEX ix_accounts_merged ON tenant_tb7880c5060b0.accounts USING btree (member) WHERE (merged_into IS NOT NULL);
CREATE INDEX ix_accounts_next_due_at ON tenant_tb7880c5060b0.accounts USING btree (next_due_at) WHERE (next_due_at IS NOT NULL);
CREATE INDEX ix_accounts_position ON tenant_tb7880c5060b0.accounts USING btree ("position");
CREATE UNIQUE INDEX ix_audit_entry_id ON tenant_tb7880c5060b0.audit USING btree (entry_id);
CREATE INDEX ix_deliveries_due ON tenant_tb7880c5060b0.deliveries USING btree (webhook_id, next_attempt_at, event_position) WHERE (next_attempt_at IS NOT NULL);
CREATE INDEX ix_expiry_totals_expires_at ON tenant_tb7880c5060b0.expiry_totals USING btree (expires_at) WHERE (NOT warned);
CREATE INDEX ix_inbox_received_at ON tenant_tb7880c5060b0.inbox USING btree (received_at);
CREATE INDEX ix_keys_position ON tenant_tb7880c5060b0.keys USING btree ("position");
CREATE UNIQUE INDEX ix_keys_secret_hash ON tenant_tb7880c5060b0.keys USING btree (secret_hash);
CREATE INDEX ix_ledger_follow_ups ON tenant_tb7880c5060b0.ledger USING btree (parent_id) WHERE (parent_id IS NOT NULL);
CREATE UNIQUE INDEX ix_ledger_hold_closes_once ON tenant_tb7880c5060b0.ledger USING btree (parent_id) WHERE (type = ANY ('{capture,release,lapse}'::text[]));
CREATE UNIQUE INDEX ix_ledger_reference_type ON tenant_tb7880c5060b0.ledger USING btree (reference, type) WHERE (fingerprint IS NOT NULL);
CREATE INDEX ix_lots_pending ON tenant_tb7880c5060b0.lots USING btree (account_id, available_at) WHERE (state = 'pending'::text);
CREATE INDEX ix_lots_spending_order ON tenant_tb7880c5060b0.lots USING btree (account_id, inactivity, expires_at, earned_at, sequence) WHERE (state = 'available'::text);
CREATE INDEX ix_open_holds_account_id_expires_at ON tenant_tb7880c5060b0.open_holds USING btree (account_id, expires_at);
CREATE INDEX ix_promotions_position ON tenant_tb7880c5060b0.promotions USING btree ("position");
CREATE INDEX ix_reward_claims_account_id_reward_id ON tenant_tb7880c5060b0.reward_claims USING btree (account_id, reward_id);
CREATE INDEX ix_rewards_position ON tenant_tb7880c5060b0.rewards USING btree ("position");
CREATE INDEX ix_uploads_due_at ON tenant_tb7880c5060b0.uploads USING btree (due_at);
CREATE INDEX ix_uploads_position ON tenant_tb7880c5060b0.uploads USING btree ("position");
CREATE INDEX ix_webhooks_position ON tenant_tb7880c5060b0.webhooks USING btree ("position");
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON tenant_tb7880c5060b0.audit FOR EACH ROW EXECUTE FUNCTION tenant_tb7880c5060b0.refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE ON tenant_tb7880c5060b0.ledger FOR EACH ROW EXECUTE FUNCTION tenant_tb7880c5060b0.refuse_change();
CREATE TRIGGER never_deleted BEFORE DELETE ON tenant_tb7880c5060b0.accounts FOR EACH ROW EXECUTE FUNCTION tenant_tb7880c5060b0.refuse_change();
CREATE TRIGGER never_emptied BEFORE TRUNCATE ON tenant_tb7880c5060b0.audit FOR EACH STATEMENT EXECUTE FUNCTION tenant_tb7880c5060b0.refuse_change();
CREATE TRIGGER never_emptied BEFORE TRUNCATE ON tenant_tb7880c5060b0.ledger FOR EACH STATEMENT EXECUTE FUNCTION tenant_tb7880c5060b0.refuse_change();
ALTER TABLE ONLY loyalty.hosts
    ADD CONSTRAINT fk_hosts_tenants_tenant_id FOREIGN KEY (tenant_id) REFERENCES loyalty.tenants(id) ON DELETE CASCADE;
ALTER TABLE ONLY tenant_tb7880c5060b0.deliveries
    ADD CONSTRAINT fk_deliveries_webhooks_webhook_id FOREIGN KEY (webhook_id) REFERENCES tenant_tb7880c5060b0.webhooks(id) ON DELETE CASCADE;
ALTER TABLE ONLY tenant_tb7880c5060b0.upload_parts
    ADD CONSTRAINT fk_upload_parts_uploads_upload_id FOREIGN KEY (upload_id) REFERENCES tenant_tb7880c5060b0.uploads(id) ON DELETE CASCADE;
