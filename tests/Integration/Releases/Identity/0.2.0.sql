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
	('shop', '2027-01-01 06:30:06.858867+00', '20261224200223_BriefEventsAndContentTypes', 2);
INSERT INTO tenant_shop.accounts OVERRIDING SYSTEM VALUE VALUES
	('01a2cff1-0402-7720-95e1-05e91506cfbf', 'ann@example.com', 1, '\xeed2e04270aaf78ea7b1d5f771d4856743104d9187d954f6352ebd21baa904b3', NULL, '2025-03-01 10:00:00+00', '202503:900', NULL, '[]', '{}', NULL, NULL, 1, 900, 0, 0, '2025-03-01 10:00:00+00', NULL, NULL, '[]', '{}'),
	('01a2cff1-0538-7015-8c54-8378817838fc', 'cy@example.com', 1, '\x76890d7e44ecd6bb511809cc2a146bf612e1c65397e0beba45b04e0317c44689', NULL, '2025-03-01 10:00:00+00', '202503:40', NULL, '[]', '{}', NULL, NULL, 3, 40, 0, 0, '2025-03-01 10:00:00+00', NULL, NULL, '[]', '{}'),
	('01a2cff1-0554-71e2-8c70-00e509ef9572', 'di@example.com', 1, '\xb203c62c8a05a19b8a5ada70a1fd23769d11a8a9ec5a0c7507f2da0a9e7f8fae', NULL, '2025-03-01 10:00:00+00', '202503:30', NULL, '[]', '{}', NULL, NULL, 4, 30, 0, 0, '2025-03-01 10:00:00+00', NULL, NULL, '[]', '{}'),
	('01a2cff1-0577-7ccf-b9bd-f8f17a36430f', 'ed@example.com', 1, '\xed8e95cac805675a0963ac96b2dfa3ea68d1a8bb71ad4fc409fd49e4e0270957', NULL, '2027-01-01 06:30:09.015449+00', '202701:10', NULL, '[]', '{}', NULL, NULL, 5, 10, 0, 0, '2027-01-01 06:30:09.015449+00', NULL, NULL, '[]', NULL),
	('01a2cff1-05a8-7807-b492-107ab2455a59', 'edward', 1, '\x13732fae602bd62156284a16a50f06bbb59deee1cdfcad45e72fab9c1559bf3f', NULL, '2027-01-01 06:30:09.064982+00', '', NULL, '[]', '{}', NULL, NULL, 6, 100, 0, 0, '2027-01-01 06:30:09.064982+00', NULL, NULL, '[]', '{"hasSignedUp":true}'),
	('01a2cff1-05ed-72d6-9f5e-eb93e66e43ab', 'clerk', 0, '\x', NULL, NULL, '', NULL, '[]', '{}', NULL, NULL, 8, 0, 0, 0, NULL, NULL, NULL, '[]', '{}'),
	('01a2cff1-05fc-7c51-9ec5-bc25d30078e4', '202-555-0143', 1, '\x1cdbf509f48b7fe8e28d4864c699e8a7db216c5523ed6a35b1ab81577b0895da', NULL, '2027-01-01 06:30:09.148434+00', '202701:11', NULL, '[]', '{}', NULL, NULL, 9, 11, 0, 0, '2027-01-01 06:30:09.148434+00', NULL, NULL, '[]', NULL),
	('01a2cff1-0614-75ec-bfb8-bbc8e0796071', '+1 202 555 0143', 1, '\x9b0f33976cbb08bbad6686be254f19a3b50c9920319c6905c7b9ce98a39ec6dc', NULL, '2027-01-01 06:30:09.17295+00', '202701:12', NULL, '[]', '{}', NULL, NULL, 10, 12, 0, 0, '2027-01-01 06:30:09.17295+00', NULL, NULL, '[]', NULL),
	('01a2cff1-061b-7ab4-82b5-79db67bb4afd', '(202) 555-0188', 1, '\xa3e30f6aaadef757594a21cdf5337a9fca3de340f6666ca17a7da8cad3b53d85', NULL, '2027-01-01 06:30:09.17964+00', '202701:13', NULL, '[]', '{}', NULL, NULL, 11, 13, 0, 0, '2027-01-01 06:30:09.17964+00', NULL, NULL, '[]', NULL),
	('01a2cff1-0647-7943-baf0-38d26311fa09', 'gus2', 2, '\x9f38e93786367e0d81c04cb2eaef2ffb6d81331bd71a2ba7ce10d119de2be45d', NULL, '2027-01-01 06:30:09.223081+00', '', NULL, '[]', '{}', '01a2cff1-0628-7092-bacd-83029ad973c7', '2027-01-01 06:30:09.253032+00', 13, 0, 0, 0, '2027-01-01 06:30:09.253032+00', '2027-01-01 06:30:09.253032+00', '2027-01-01 06:30:09.253032+00', '[]', '{"hasSignedUp":true}'),
	('01a2cff1-0628-7092-bacd-83029ad973c7', 'gus', 2, '\x6cf323d18b922f6b2b0bea4beb1a2833738028759d5134fab49549fc0eb2f174', NULL, '2027-01-01 06:30:09.223081+00', '', NULL, '[]', '{01a2cff1-0647-7943-baf0-38d26311fa09}', NULL, NULL, 12, 200, 0, 0, '2027-01-01 06:30:09.253032+00', '2027-01-01 06:30:09.253032+00', '2027-01-01 06:30:09.253032+00', '[]', '{"hasSignedUp":true}'),
	('01a2cff1-0688-7f1b-a702-0b0069f21b49', 'hal2', 2, '\x22f89189a2caa182b37db69e8eb909c14c31678311ed23732e5a8ebfefbc3740', NULL, '2027-01-01 06:30:09.288872+00', '202701:0', NULL, '[]', '{}', '01a2cff1-067f-777c-b0fd-570301fbe173', '2027-01-01 06:30:09.301161+00', 17, 0, 0, 0, '2027-01-01 06:30:09.301161+00', '2027-01-01 06:30:09.301161+00', '2027-01-01 06:30:09.301161+00', '[]', NULL),
	('01a2cff1-067f-777c-b0fd-570301fbe173', 'hal', 4, '\x603d851abdf627a292782318a00149d4d455e2bff16e7c491c0fddf109df6ed2', NULL, '2027-01-01 06:30:11.852968+00', '202701:17', NULL, '[]', '{01a2cff1-0688-7f1b-a702-0b0069f21b49}', NULL, NULL, 16, 17, 0, 0, '2027-01-01 06:30:11.852968+00', '2027-01-01 06:30:09.301161+00', '2027-01-01 06:30:09.301161+00', '[]', NULL),
	('01a2cff1-05d8-7680-b1ae-7cdadefec935', 'flo', 1, '\xb487fe373b81db0db5046a58dc95f8f3a288b9b69c743848048a19f3bad94e9d', NULL, '2027-01-01 06:30:09.356835+00', '', NULL, '[]', '{}', NULL, NULL, 7, 50, 0, 0, '2027-01-01 06:30:09.356835+00', NULL, NULL, '[]', '{}'),
	('01a2cff1-06a4-7f63-85a4-0e89df69cbb7', 'ivy', 3, '\xcd1da10b06847a46668dfac350acf7d1e77de18646d6102ee8a88df0dc4f43c6', NULL, '2027-01-01 06:30:09.356835+00', '202701:5', NULL, '[]', '{}', NULL, NULL, 20, 125, 0, 0, '2027-01-01 06:30:09.356835+00', NULL, NULL, '[{"value":1}]', '{"hasSignedUp":true,"referrer":"01a2cff1-05d8-7680-b1ae-7cdadefec935","referrals":[{"purchase":"i1","rule":{"referrer":50,"friend":20},"isBack":false,"friend":{"kind":"friend","account":"01a2cff1-06a4-7f63-85a4-0e89df69cbb7","entry":"01a2cff1-06ce-7703-87d8-35e24de41bee","points":20,"at":"2027-01-01T06:30:09.356835Z"},"referrer":{"kind":"referrer","account":"01a2cff1-05d8-7680-b1ae-7cdadefec935","entry":"01a2cff1-06d1-7cd0-877e-54be74a74ea6","points":50,"at":"2027-01-01T06:30:09.356835Z"}}]}'),
	('01a2cff1-0fc5-795d-b8d7-28bd18ce56a4', 'jo', 0, '\x', NULL, NULL, '', NULL, '[]', '{}', NULL, NULL, 23, 0, 0, 0, NULL, NULL, NULL, '[]', '{}');
INSERT INTO tenant_shop.activity VALUES
	('2025-03-01 10:00:00+00', 'loyalty.entry.earn', 970),
	('2027-01-01 06:30:00+00', 'loyalty.entry.merge', 0),
	('2027-01-01 06:30:00+00', 'loyalty.entry.earn', 538);
INSERT INTO tenant_shop.aliases VALUES
	('ann@example.com', '01a2cff1-0402-7720-95e1-05e91506cfbf'),
	('woocommerce:web:9', '01a2cff1-0402-7720-95e1-05e91506cfbf'),
	('cy@example.com', '01a2cff1-0538-7015-8c54-8378817838fc'),
	('woocommerce:web:5', '01a2cff1-0538-7015-8c54-8378817838fc'),
	('di@example.com', '01a2cff1-0554-71e2-8c70-00e509ef9572'),
	('shopify:store:6', '01a2cff1-0554-71e2-8c70-00e509ef9572'),
	('ed@example.com', '01a2cff1-05a8-7807-b492-107ab2455a59'),
	('APD5T7PV', '01a2cff1-05ed-72d6-9f5e-eb93e66e43ab'),
	('woocommerce:web:77', '01a2cff1-05ed-72d6-9f5e-eb93e66e43ab'),
	('zed@example.com', '01a2cff1-05ed-72d6-9f5e-eb93e66e43ab'),
	('g.us@gmail.com', '01a2cff1-0628-7092-bacd-83029ad973c7'),
	('+12025550101', '01a2cff1-0628-7092-bacd-83029ad973c7'),
	('+12025550102', '01a2cff1-0647-7943-baf0-38d26311fa09'),
	('ivy@example.com', '01a2cff1-06a4-7f63-85a4-0e89df69cbb7');
INSERT INTO tenant_shop.audit OVERRIDING SYSTEM VALUE VALUES
	(1, '2027-01-01 06:30:07.560316+00', 'operator', 'tenant.create', NULL, '{"id":"shop","hosts":["shop.test"],"createdAt":"2027-01-01T06:30:06.858867Z"}', 'shop', NULL, NULL, NULL),
	(2, '2027-01-01 06:30:07.674108+00', 'operator', 'key.create', NULL, '{"id":"a7096b73851ee928","name":"first key","scopes":["admin"],"createdAt":"2027-01-01T06:30:07.578774Z","revokedAt":null}', 'a7096b73851ee928', NULL, NULL, NULL),
	(3, '2027-01-01 06:30:07.988242+00', 'operator', 'program.update', '{"version":0,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":null,"backdatedAt":null,"supersededBy":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]}}', '{"version":1,"currency":"USD","timeZone":"UTC","pointValue":"0.01","effectiveFrom":null,"backdatedAt":null,"supersededBy":null,"earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false,"minimumAmount":null,"maximumPoints":null},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"windowMonths":null,"levels":[]},"bonuses":{"signup":100,"birthday":null,"referral":{"referrer":50,"friend":20,"minimumAmount":null}}}', '1', NULL, NULL, NULL),
	(4, '2027-01-01 06:30:08.204814+00', 'operator', 'connector.create', NULL, '{"platform":"woocommerce","url":null,"hasCredentials":false,"webhookUrl":"http://shop.test/v1/connectors/web/webhook","memberBy":"email","prefix":"","testOrders":false}', 'web', NULL, NULL, NULL),
	(5, '2027-01-01 06:30:08.263627+00', 'operator', 'connector.create', NULL, '{"platform":"shopify","url":null,"hasCredentials":false,"webhookUrl":"http://shop.test/v1/connectors/store/webhook","memberBy":"email","prefix":"","testOrders":false}', 'store', NULL, NULL, NULL),
	(6, '2027-01-01 06:30:08.321907+00', 'operator', 'key.create', NULL, '{"id":"0257dc705d5fae28","name":"till","scopes":["till"],"createdAt":"2027-01-01T06:30:08.278091Z","revokedAt":null}', '0257dc705d5fae28', NULL, NULL, NULL),
	(7, '2027-01-01 06:30:08.639815+00', 'connector:web', 'earn', '0', '900', NULL, '01a2cff1-0402-7720-95e1-05e91506cfbf', '01a2cff1-0413-79ea-88ac-502855d9eb65', 1),
	(8, '2027-01-01 06:30:08.7512+00', 'connector:web', 'member.enrol', NULL, '{"fields":["email"],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2cff1-0402-7720-95e1-05e91506cfbf', NULL, NULL),
	(9, '2027-01-01 06:30:08.898403+00', 'connector:web', 'member.update', '{"fields":[],"blocked":false,"tier":null,"referredBy":null}', '{"fields":[],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2cff1-0402-7720-95e1-05e91506cfbf', NULL, NULL),
	(10, '2027-01-01 06:30:08.952619+00', 'connector:web', 'earn', '0', '40', NULL, '01a2cff1-0538-7015-8c54-8378817838fc', '01a2cff1-0539-7649-9e60-9132378a839b', 1),
	(11, '2027-01-01 06:30:08.954287+00', 'connector:web', 'member.enrol', NULL, '{"fields":["email"],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2cff1-0538-7015-8c54-8378817838fc', NULL, NULL),
	(12, '2027-01-01 06:30:08.980961+00', 'connector:store', 'earn', '0', '30', NULL, '01a2cff1-0554-71e2-8c70-00e509ef9572', '01a2cff1-0555-7382-81ec-53fc0e212fc8', 1),
	(13, '2027-01-01 06:30:08.981675+00', 'connector:store', 'member.enrol', NULL, '{"fields":["email"],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2cff1-0554-71e2-8c70-00e509ef9572', NULL, NULL),
	(14, '2027-01-01 06:30:09.015449+00', 'operator', 'earn', '0', '10', NULL, '01a2cff1-0577-7ccf-b9bd-f8f17a36430f', '01a2cff1-0578-70d3-9477-438ee871b267', 1),
	(15, '2027-01-01 06:30:09.064982+00', 'operator', 'member.enrol', NULL, '{"fields":["email"],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2cff1-05a8-7807-b492-107ab2455a59', NULL, NULL),
	(16, '2027-01-01 06:30:09.064982+00', 'operator', 'earn', '0', '100', NULL, '01a2cff1-05a8-7807-b492-107ab2455a59', '01a2cff1-05ae-7288-a224-02e35dd338fb', 1),
	(17, '2027-01-01 06:30:09.112972+00', 'operator', 'member.enrol', NULL, '{"fields":[],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2cff1-05d8-7680-b1ae-7cdadefec935', NULL, NULL),
	(18, '2027-01-01 06:30:09.133287+00', 'operator', 'member.enrol', NULL, '{"fields":["cards"],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2cff1-05ed-72d6-9f5e-eb93e66e43ab', NULL, NULL),
	(19, '2027-01-01 06:30:09.148434+00', 'operator', 'earn', '0', '11', NULL, '01a2cff1-05fc-7c51-9ec5-bc25d30078e4', '01a2cff1-05fc-74c2-8d57-75545e1dd020', 1),
	(20, '2027-01-01 06:30:09.17295+00', 'operator', 'earn', '0', '12', NULL, '01a2cff1-0614-75ec-bfb8-bbc8e0796071', '01a2cff1-0615-7dfb-9e9f-182e04bb5464', 1),
	(21, '2027-01-01 06:30:09.17964+00', 'operator', 'earn', '0', '13', NULL, '01a2cff1-061b-7ab4-82b5-79db67bb4afd', '01a2cff1-061b-7b82-99f6-e55b8de5a326', 1),
	(22, '2027-01-01 06:30:09.192818+00', 'operator', 'member.enrol', NULL, '{"fields":["email","phone"],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2cff1-0628-7092-bacd-83029ad973c7', NULL, NULL),
	(23, '2027-01-01 06:30:09.192818+00', 'operator', 'earn', '0', '100', NULL, '01a2cff1-0628-7092-bacd-83029ad973c7', '01a2cff1-0630-7ac4-9b52-41372037725b', 1),
	(24, '2027-01-01 06:30:09.223081+00', 'operator', 'member.enrol', NULL, '{"fields":["phone"],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2cff1-0647-7943-baf0-38d26311fa09', NULL, NULL),
	(25, '2027-01-01 06:30:09.223081+00', 'operator', 'earn', '0', '100', NULL, '01a2cff1-0647-7943-baf0-38d26311fa09', '01a2cff1-0648-78cf-80c1-8050ba3e782c', 1),
	(26, '2027-01-01 06:30:09.253032+00', 'operator', 'merge', '100', '0', NULL, '01a2cff1-0647-7943-baf0-38d26311fa09', '01a2cff1-066a-732a-bb4c-19b2c9a239ff', 2),
	(27, '2027-01-01 06:30:09.253032+00', 'operator', 'merge', '100', '200', NULL, '01a2cff1-0628-7092-bacd-83029ad973c7', '01a2cff1-0669-7703-813b-dbd211ae519a', 2),
	(28, '2027-01-01 06:30:09.279324+00', 'operator', 'earn', '0', '1', NULL, '01a2cff1-067f-777c-b0fd-570301fbe173', '01a2cff1-067f-743a-a697-79e39f33b88b', 1),
	(29, '2027-01-01 06:30:09.288872+00', 'operator', 'earn', '0', '1', NULL, '01a2cff1-0688-7f1b-a702-0b0069f21b49', '01a2cff1-0688-7361-b17e-735d470ce2d8', 1),
	(30, '2027-01-01 06:30:09.301161+00', 'operator', 'merge', '1', '0', NULL, '01a2cff1-0688-7f1b-a702-0b0069f21b49', '01a2cff1-0696-7cbe-bef3-cc2354fa980b', 2),
	(31, '2027-01-01 06:30:09.301161+00', 'operator', 'merge', '1', '2', NULL, '01a2cff1-067f-777c-b0fd-570301fbe173', '01a2cff1-0696-79ec-89ee-dd329c749ebc', 2),
	(32, '2027-01-01 06:30:09.31688+00', 'operator', 'member.enrol', NULL, '{"fields":["email"],"blocked":false,"tier":null,"referredBy":"01a2cff1-05d8-7680-b1ae-7cdadefec935"}', NULL, '01a2cff1-06a4-7f63-85a4-0e89df69cbb7', NULL, NULL),
	(33, '2027-01-01 06:30:09.31688+00', 'operator', 'earn', '0', '100', NULL, '01a2cff1-06a4-7f63-85a4-0e89df69cbb7', '01a2cff1-06aa-7f2e-9a95-605d0f9c80a7', 1),
	(34, '2027-01-01 06:30:09.356835+00', 'operator', 'earn', '100', '105', NULL, '01a2cff1-06a4-7f63-85a4-0e89df69cbb7', '01a2cff1-06cc-7c26-a247-61dd3fa175e1', 2),
	(35, '2027-01-01 06:30:09.356835+00', 'operator', 'earn', '105', '125', NULL, '01a2cff1-06a4-7f63-85a4-0e89df69cbb7', '01a2cff1-06ce-7703-87d8-35e24de41bee', 3),
	(36, '2027-01-01 06:30:09.360984+00', 'operator', 'earn', '0', '50', NULL, '01a2cff1-05d8-7680-b1ae-7cdadefec935', '01a2cff1-06d1-7cd0-877e-54be74a74ea6', 1),
	(37, '2027-01-01 06:30:11.510917+00', 'command-line', 'balances.import', NULL, NULL, 'bbbc7619e10c481d463d4314218ec11b', NULL, NULL, NULL),
	(38, '2027-01-01 06:30:11.655283+00', 'command-line', 'member.enrol', NULL, '{"fields":["name"],"blocked":false,"tier":null,"referredBy":null}', NULL, '01a2cff1-0fc5-795d-b8d7-28bd18ce56a4', NULL, NULL),
	(39, '2027-01-01 06:30:11.806601+00', 'operator', 'earn', '2', '10', NULL, '01a2cff1-067f-777c-b0fd-570301fbe173', '01a2cff1-105f-7db7-9af1-f1b17b9aab36', 3),
	(40, '2027-01-01 06:30:11.852968+00', 'key:0257dc705d5fae28', 'earn', '10', '17', NULL, '01a2cff1-067f-777c-b0fd-570301fbe173', '01a2cff1-108d-78ee-82fe-667efa4b8504', 4),
	(41, '2027-01-01 06:30:11.860371+00', 'key:0257dc705d5fae28', 'order.update', NULL, '{"status":"paid","points":0,"lines":1}', 'till-2', NULL, NULL, NULL);
INSERT INTO tenant_shop.buyer_marks VALUES
	('\x0b4b280a8d9d78bbb013dde17149ce8123a6c43bc10fb2ef04d31ff70a749bbb', NULL, '2025-03-02 10:01:00+00');
INSERT INTO tenant_shop.connectors OVERRIDING SYSTEM VALUE VALUES
	('web', 'woocommerce', NULL, 'http://shop.test/v1/connectors/web/webhook', 'email', '', false, '/Ae6tOy92D+qtfwBCVNywnkeZ0FHHOnHRs24ass5MvNTQc/vhy9tjCBgEbQD3NJMFnS/9BI8ufVGkL6IKRHtV/JTC6rw32W2DmpT3jmT1w==', false, '2027-01-01 06:30:08.114336+00', '2027-01-01 06:30:08.832471+00', NULL, 1),
	('store', 'shopify', NULL, 'http://shop.test/v1/connectors/store/webhook', 'email', '', false, 'GGKG06ushsMLjjXgISdrNLDTzsuulLnKcvT9dHwzGt85o16f5DyBItXL0vMGmIF7KlSieyK0/oYqSbwrFMP0JK/1bqH0FnCuDzxWP38dVw==', false, '2027-01-01 06:30:08.260899+00', '2027-01-01 06:30:08.992541+00', NULL, 2);
INSERT INTO tenant_shop.errands VALUES
	('shops', 'store', 'watch', '', NULL, '2027-01-01 06:31:08.386659+00', 0, NULL, NULL, false),
	('shops', 'web', 'watch', '', NULL, '2027-01-01 06:31:08.412898+00', 0, NULL, NULL, false);
INSERT INTO tenant_shop.events VALUES
	(1, NULL, '01a2cff1-0402-7720-95e1-05e91506cfbf', NULL, NULL, '2027-01-01 06:30:08.852933+00', 1, NULL),
	(2, NULL, '01a2cff1-0538-7015-8c54-8378817838fc', NULL, NULL, '2027-01-01 06:30:09.056498+00', 1, NULL),
	(3, NULL, '01a2cff1-0554-71e2-8c70-00e509ef9572', NULL, NULL, '2027-01-01 06:30:09.056498+00', 1, NULL),
	(4, NULL, '01a2cff1-0577-7ccf-b9bd-f8f17a36430f', NULL, NULL, '2027-01-01 06:30:09.056498+00', 1, NULL),
	(5, NULL, '01a2cff1-05a8-7807-b492-107ab2455a59', NULL, NULL, '2027-01-01 06:30:09.155845+00', 1, NULL),
	(6, NULL, '01a2cff1-05fc-7c51-9ec5-bc25d30078e4', NULL, NULL, '2027-01-01 06:30:09.155845+00', 1, NULL),
	(7, NULL, '01a2cff1-0614-75ec-bfb8-bbc8e0796071', NULL, NULL, '2027-01-01 06:30:09.263774+00', 1, NULL),
	(8, NULL, '01a2cff1-061b-7ab4-82b5-79db67bb4afd', NULL, NULL, '2027-01-01 06:30:09.263774+00', 1, NULL),
	(9, NULL, '01a2cff1-0628-7092-bacd-83029ad973c7', NULL, NULL, '2027-01-01 06:30:09.263774+00', 1, NULL),
	(10, NULL, '01a2cff1-0647-7943-baf0-38d26311fa09', NULL, NULL, '2027-01-01 06:30:09.263774+00', 1, NULL),
	(11, NULL, '01a2cff1-0647-7943-baf0-38d26311fa09', NULL, NULL, '2027-01-01 06:30:09.3645+00', 2, NULL),
	(12, NULL, '01a2cff1-0628-7092-bacd-83029ad973c7', NULL, NULL, '2027-01-01 06:30:09.3645+00', 2, NULL),
	(13, NULL, '01a2cff1-067f-777c-b0fd-570301fbe173', NULL, NULL, '2027-01-01 06:30:09.3645+00', 1, NULL),
	(14, NULL, '01a2cff1-0688-7f1b-a702-0b0069f21b49', NULL, NULL, '2027-01-01 06:30:09.3645+00', 1, NULL),
	(15, NULL, '01a2cff1-0688-7f1b-a702-0b0069f21b49', NULL, NULL, '2027-01-01 06:30:09.3645+00', 2, NULL),
	(16, NULL, '01a2cff1-067f-777c-b0fd-570301fbe173', NULL, NULL, '2027-01-01 06:30:09.3645+00', 2, NULL),
	(17, NULL, '01a2cff1-06a4-7f63-85a4-0e89df69cbb7', NULL, NULL, '2027-01-01 06:30:09.3645+00', 1, NULL),
	(18, NULL, '01a2cff1-06a4-7f63-85a4-0e89df69cbb7', NULL, NULL, '2027-01-01 06:30:09.4633+00', 2, NULL),
	(19, NULL, '01a2cff1-06a4-7f63-85a4-0e89df69cbb7', NULL, NULL, '2027-01-01 06:30:09.4633+00', 3, NULL),
	(20, NULL, '01a2cff1-05d8-7680-b1ae-7cdadefec935', NULL, NULL, '2027-01-01 06:30:09.4633+00', 1, NULL),
	(21, NULL, '01a2cff1-067f-777c-b0fd-570301fbe173', NULL, NULL, '2027-01-01 06:30:11.831409+00', 3, NULL),
	(22, NULL, '01a2cff1-067f-777c-b0fd-570301fbe173', NULL, NULL, '2027-01-01 06:30:11.930005+00', 4, NULL);
INSERT INTO tenant_shop.feed VALUES
	(1, 22, 0);
INSERT INTO tenant_shop.keys OVERRIDING SYSTEM VALUE VALUES
	('a7096b73851ee928', 'first key', '["admin"]', '\x671625ae579b0b6d3fd6df866e2255dc1aed9dba307c827e76af6716fc12530c', '2027-01-01 06:30:07.578774+00', NULL, 1),
	('0257dc705d5fae28', 'till', '["till"]', '\xd33fc9650a06f4d87decb668b1a7017f1008cfab5da8cbb1759632c314f4ea2c', '2027-01-01 06:30:08.278091+00', NULL, 2);
INSERT INTO tenant_shop.ledger VALUES
	('01a2cff1-0402-7720-95e1-05e91506cfbf', 1, '01a2cff1-0413-79ea-88ac-502855d9eb65', 'earn', 900, '2025-03-01 10:00:00+00', '2027-01-01 06:30:08.639815+00', '1', '\x00', NULL, '1,900USD11900900},"order":{"id":"1900,"lines":[900"}]}2025-03-01T10:00:00Z","900"202503900}]}', '\xeed2e04270aaf78ea7b1d5f771d4856743104d9187d954f6352ebd21baa904b3', 900, 0, 0),
	('01a2cff1-0538-7015-8c54-8378817838fc', 1, '01a2cff1-0539-7649-9e60-9132378a839b', 'earn', 40, '2025-03-01 10:00:00+00', '2027-01-01 06:30:08.952619+00', '2', '\x00', NULL, '1,40USD114040},"order":{"id":"240,"lines":[40"}]}2025-03-01T10:00:00Z","40"20250340}]}', '\x76890d7e44ecd6bb511809cc2a146bf612e1c65397e0beba45b04e0317c44689', 40, 0, 0),
	('01a2cff1-0554-71e2-8c70-00e509ef9572', 1, '01a2cff1-0555-7382-81ec-53fc0e212fc8', 'earn', 30, '2025-03-01 10:00:00+00', '2027-01-01 06:30:08.980961+00', '#3', '\x00', NULL, '1,30USD113030},"order":{"id":"#330,"lines":[30"}]}2025-03-01T10:00:00Z","30"20250330}]}', '\xb203c62c8a05a19b8a5ada70a1fd23769d11a8a9ec5a0c7507f2da0a9e7f8fae', 30, 0, 0),
	('01a2cff1-0577-7ccf-b9bd-f8f17a36430f', 1, '01a2cff1-0578-70d3-9477-438ee871b267', 'earn', 10, '2027-01-01 06:30:09.015449+00', '2027-01-01 06:30:09.015449+00', 'ed', '\x8ef078356e28602f6497aa688c99906b', NULL, '1,10USD111010},"10"20270110}]}', '\xed8e95cac805675a0963ac96b2dfa3ea68d1a8bb71ad4fc409fd49e4e0270957', 10, 0, 0),
	('01a2cff1-05a8-7807-b492-107ab2455a59', 1, '01a2cff1-05ae-7288-a224-02e35dd338fb', 'earn', 100, '2027-01-01 06:30:09.064982+00', '2027-01-01 06:30:09.064982+00', 'signup-bonus', NULL, NULL, '1,"bonus":"signup","100"}]}', '\x13732fae602bd62156284a16a50f06bbb59deee1cdfcad45e72fab9c1559bf3f', 100, 0, 0),
	('01a2cff1-05fc-7c51-9ec5-bc25d30078e4', 1, '01a2cff1-05fc-74c2-8d57-75545e1dd020', 'earn', 11, '2027-01-01 06:30:09.148434+00', '2027-01-01 06:30:09.148434+00', 'p1', '\x5d0edd742e8db77951b866f472a46bae', NULL, '1,11USD111111},"11"20270111}]}', '\x1cdbf509f48b7fe8e28d4864c699e8a7db216c5523ed6a35b1ab81577b0895da', 11, 0, 0),
	('01a2cff1-0614-75ec-bfb8-bbc8e0796071', 1, '01a2cff1-0615-7dfb-9e9f-182e04bb5464', 'earn', 12, '2027-01-01 06:30:09.17295+00', '2027-01-01 06:30:09.17295+00', 'p2', '\xd194faf327b310cbcf7d0e51ebe557c9', NULL, '1,12USD111212},"12"20270112}]}', '\x9b0f33976cbb08bbad6686be254f19a3b50c9920319c6905c7b9ce98a39ec6dc', 12, 0, 0),
	('01a2cff1-061b-7ab4-82b5-79db67bb4afd', 1, '01a2cff1-061b-7b82-99f6-e55b8de5a326', 'earn', 13, '2027-01-01 06:30:09.17964+00', '2027-01-01 06:30:09.17964+00', 'p3', '\x6b139c5e52c62910028b1f59741edde9', NULL, '1,13USD111313},"13"20270113}]}', '\xa3e30f6aaadef757594a21cdf5337a9fca3de340f6666ca17a7da8cad3b53d85', 13, 0, 0),
	('01a2cff1-0628-7092-bacd-83029ad973c7', 1, '01a2cff1-0630-7ac4-9b52-41372037725b', 'earn', 100, '2027-01-01 06:30:09.192818+00', '2027-01-01 06:30:09.192818+00', 'signup-bonus', NULL, NULL, '1,"bonus":"signup","100"}]}', '\x6ff23b1c7f9b3cb35e24153007b53afec1dd0a6e5a895176ba07889a4ca88b51', 100, 0, 0),
	('01a2cff1-0647-7943-baf0-38d26311fa09', 1, '01a2cff1-0648-78cf-80c1-8050ba3e782c', 'earn', 100, '2027-01-01 06:30:09.223081+00', '2027-01-01 06:30:09.223081+00', 'signup-bonus', NULL, NULL, '1,"bonus":"signup","100"}]}', '\xbf5be482a6751e0c1c0ba1947a9c77c1cc343cde13a9342e952733f596fd9c44', 100, 0, 0),
	('01a2cff1-0647-7943-baf0-38d26311fa09', 2, '01a2cff1-066a-732a-bb4c-19b2c9a239ff', 'merge', -100, '2027-01-01 06:30:09.253032+00', '2027-01-01 06:30:09.253032+00', 'm1', NULL, '01a2cff1-0669-7703-813b-dbd211ae519a', '{"otherAccount":"01a2cff1-0628-7092-bacd-83029ad973c7",01a2cff1-0648-78cf-80c1-8050ba3e782c"-100signup-bonus"}],"tierCredit":[]}', '\x9f38e93786367e0d81c04cb2eaef2ffb6d81331bd71a2ba7ce10d119de2be45d', 0, 0, 0),
	('01a2cff1-0628-7092-bacd-83029ad973c7', 2, '01a2cff1-0669-7703-813b-dbd211ae519a', 'merge', 100, '2027-01-01 06:30:09.253032+00', '2027-01-01 06:30:09.253032+00', 'm1', '\xfceca8e5c52d3dd5fc84822dff0029fd', NULL, '{"otherAccount":"01a2cff1-0647-7943-baf0-38d26311fa09","otherActivityAt":"2027-01-01T06:30:09.223081Z",01a2cff1-0648-78cf-80c1-8050ba3e782c"100signup-bonus"}],"tierCredit":[]}', '\x6cf323d18b922f6b2b0bea4beb1a2833738028759d5134fab49549fc0eb2f174', 200, 0, 0),
	('01a2cff1-067f-777c-b0fd-570301fbe173', 1, '01a2cff1-067f-743a-a697-79e39f33b88b', 'earn', 1, '2027-01-01 06:30:09.279324+00', '2027-01-01 06:30:09.279324+00', 'h1', '\xbc14a1634029e8f58facc503ed71f0a8', NULL, '1,1USD1111},"1"2027011}]}', '\x3cce547d3db964051271e13f8011bcddcfd42af907f6a5ecd916a3b35801a624', 1, 0, 0),
	('01a2cff1-0688-7f1b-a702-0b0069f21b49', 1, '01a2cff1-0688-7361-b17e-735d470ce2d8', 'earn', 1, '2027-01-01 06:30:09.288872+00', '2027-01-01 06:30:09.288872+00', 'h2', '\x72824610d7929660a8d6d7982346d840', NULL, '1,1USD1111},"1"2027011}]}', '\x65bc7f0fbd1b6f470f3fd3b05d23e62c188e94c8b845771f6287d505e033d89d', 1, 0, 0),
	('01a2cff1-0688-7f1b-a702-0b0069f21b49', 2, '01a2cff1-0696-7cbe-bef3-cc2354fa980b', 'merge', -1, '2027-01-01 06:30:09.301161+00', '2027-01-01 06:30:09.301161+00', 'm2', NULL, '01a2cff1-0696-79ec-89ee-dd329c749ebc', '{"otherAccount":"01a2cff1-067f-777c-b0fd-570301fbe173",01a2cff1-0688-7361-b17e-735d470ce2d8"-1h2"202701-1}]}', '\x22f89189a2caa182b37db69e8eb909c14c31678311ed23732e5a8ebfefbc3740', 0, 0, 0),
	('01a2cff1-067f-777c-b0fd-570301fbe173', 2, '01a2cff1-0696-79ec-89ee-dd329c749ebc', 'merge', 1, '2027-01-01 06:30:09.301161+00', '2027-01-01 06:30:09.301161+00', 'm2', '\xa2c4e822886d58091d266969fe24be2b', NULL, '{"otherAccount":"01a2cff1-0688-7f1b-a702-0b0069f21b49","otherActivityAt":"2027-01-01T06:30:09.288872Z",01a2cff1-0688-7361-b17e-735d470ce2d8"1h2"2027011}]}', '\x6c28c7cab8340ec5ece8f09cca8b47f720a2d542a20b069bb861dcbe4fc9c73a', 2, 0, 0),
	('01a2cff1-06a4-7f63-85a4-0e89df69cbb7', 1, '01a2cff1-06aa-7f2e-9a95-605d0f9c80a7', 'earn', 100, '2027-01-01 06:30:09.31688+00', '2027-01-01 06:30:09.31688+00', 'signup-bonus', NULL, NULL, '1,"bonus":"signup","100"}]}', '\x55e43dba734c3ae20e36e6dae66b7d79c32a5e8a14b447a72be8881a6d680c37', 100, 0, 0),
	('01a2cff1-06a4-7f63-85a4-0e89df69cbb7', 2, '01a2cff1-06cc-7c26-a247-61dd3fa175e1', 'earn', 5, '2027-01-01 06:30:09.356835+00', '2027-01-01 06:30:09.356835+00', 'i1', '\x7437ef2f893b00dfe31f209d1daed04a', NULL, '1,5USD1155},"5"2027015}]}', '\xaf4a106fd6adea9f1e85798a711f8f75aa619cd51f65e16548b53a997ec9bde3', 105, 0, 0),
	('01a2cff1-06a4-7f63-85a4-0e89df69cbb7', 3, '01a2cff1-06ce-7703-87d8-35e24de41bee', 'earn', 20, '2027-01-01 06:30:09.356835+00', '2027-01-01 06:30:09.356835+00', 'friend-bonus', NULL, NULL, '1,"bonus":"friend","20"}]}', '\xcd1da10b06847a46668dfac350acf7d1e77de18646d6102ee8a88df0dc4f43c6', 125, 0, 0),
	('01a2cff1-05d8-7680-b1ae-7cdadefec935', 1, '01a2cff1-06d1-7cd0-877e-54be74a74ea6', 'earn', 50, '2027-01-01 06:30:09.356835+00', '2027-01-01 06:30:09.360984+00', 'referrer-bonus', NULL, NULL, '1,"bonus":"referrer","50"}]}', '\xb487fe373b81db0db5046a58dc95f8f3a288b9b69c743848048a19f3bad94e9d', 50, 0, 0),
	('01a2cff1-067f-777c-b0fd-570301fbe173', 3, '01a2cff1-105f-7db7-9af1-f1b17b9aab36', 'earn', 8, '2027-01-01 06:30:11.806601+00', '2027-01-01 06:30:11.806601+00', 'web-1', '\x00', NULL, '1,8USD1188},"order":{"id":"web-18,"lines":[8"}]}2027-01-01T06:30:11.806601Z","8"2027018}]}', '\xc79c1a2c390f75dde3953f34b5463184253952ca6b2f393080dd8a2533c1e424', 10, 0, 0),
	('01a2cff1-067f-777c-b0fd-570301fbe173', 4, '01a2cff1-108d-78ee-82fe-667efa4b8504', 'earn', 7, '2027-01-01 06:30:11.852968+00', '2027-01-01 06:30:11.852968+00', 'till-1', '\x00', NULL, '1,7USD1177},"order":{"id":"till-17,"lines":[7"}]}2027-01-01T06:30:11.852968Z","7"2027017}]}', '\x603d851abdf627a292782318a00149d4d455e2bff16e7c491c0fddf109df6ed2', 17, 0, 0);
INSERT INTO tenant_shop.lots VALUES
	('01a2cff1-0413-79ea-88ac-502855d9eb65', '01a2cff1-0402-7720-95e1-05e91506cfbf', 1, '1', '2025-03-01 10:00:00+00', NULL, NULL, '', 900, 900, 0, 'available'),
	('01a2cff1-0539-7649-9e60-9132378a839b', '01a2cff1-0538-7015-8c54-8378817838fc', 1, '2', '2025-03-01 10:00:00+00', NULL, NULL, '', 40, 40, 0, 'available'),
	('01a2cff1-0555-7382-81ec-53fc0e212fc8', '01a2cff1-0554-71e2-8c70-00e509ef9572', 1, '#3', '2025-03-01 10:00:00+00', NULL, NULL, '', 30, 30, 0, 'available'),
	('01a2cff1-0578-70d3-9477-438ee871b267', '01a2cff1-0577-7ccf-b9bd-f8f17a36430f', 1, 'ed', '2027-01-01 06:30:09.015449+00', NULL, NULL, '', 10, 10, 0, 'available'),
	('01a2cff1-05ae-7288-a224-02e35dd338fb', '01a2cff1-05a8-7807-b492-107ab2455a59', 1, 'signup-bonus', '2027-01-01 06:30:09.064982+00', NULL, NULL, '', 100, 100, 0, 'available'),
	('01a2cff1-05fc-74c2-8d57-75545e1dd020', '01a2cff1-05fc-7c51-9ec5-bc25d30078e4', 1, 'p1', '2027-01-01 06:30:09.148434+00', NULL, NULL, '', 11, 11, 0, 'available'),
	('01a2cff1-0615-7dfb-9e9f-182e04bb5464', '01a2cff1-0614-75ec-bfb8-bbc8e0796071', 1, 'p2', '2027-01-01 06:30:09.17295+00', NULL, NULL, '', 12, 12, 0, 'available'),
	('01a2cff1-061b-7b82-99f6-e55b8de5a326', '01a2cff1-061b-7ab4-82b5-79db67bb4afd', 1, 'p3', '2027-01-01 06:30:09.17964+00', NULL, NULL, '', 13, 13, 0, 'available'),
	('01a2cff1-0630-7ac4-9b52-41372037725b', '01a2cff1-0628-7092-bacd-83029ad973c7', 1, 'signup-bonus', '2027-01-01 06:30:09.192818+00', NULL, NULL, '', 100, 100, 0, 'available'),
	('01a2cff1-0648-78cf-80c1-8050ba3e782c', '01a2cff1-0628-7092-bacd-83029ad973c7', 1, 'signup-bonus', '2027-01-01 06:30:09.223081+00', NULL, NULL, '', 100, 100, 0, 'available'),
	('01a2cff1-067f-743a-a697-79e39f33b88b', '01a2cff1-067f-777c-b0fd-570301fbe173', 1, 'h1', '2027-01-01 06:30:09.279324+00', NULL, NULL, '', 1, 1, 0, 'available'),
	('01a2cff1-0688-7361-b17e-735d470ce2d8', '01a2cff1-067f-777c-b0fd-570301fbe173', 1, 'h2', '2027-01-01 06:30:09.288872+00', NULL, NULL, '', 1, 1, 0, 'available'),
	('01a2cff1-06aa-7f2e-9a95-605d0f9c80a7', '01a2cff1-06a4-7f63-85a4-0e89df69cbb7', 1, 'signup-bonus', '2027-01-01 06:30:09.31688+00', NULL, NULL, '', 100, 100, 0, 'available'),
	('01a2cff1-06cc-7c26-a247-61dd3fa175e1', '01a2cff1-06a4-7f63-85a4-0e89df69cbb7', 2, 'i1', '2027-01-01 06:30:09.356835+00', NULL, NULL, '', 5, 5, 0, 'available'),
	('01a2cff1-06ce-7703-87d8-35e24de41bee', '01a2cff1-06a4-7f63-85a4-0e89df69cbb7', 3, 'friend-bonus', '2027-01-01 06:30:09.356835+00', NULL, NULL, '', 20, 20, 0, 'available'),
	('01a2cff1-06d1-7cd0-877e-54be74a74ea6', '01a2cff1-05d8-7680-b1ae-7cdadefec935', 1, 'referrer-bonus', '2027-01-01 06:30:09.356835+00', NULL, NULL, '', 50, 50, 0, 'available'),
	('01a2cff1-105f-7db7-9af1-f1b17b9aab36', '01a2cff1-067f-777c-b0fd-570301fbe173', 3, 'web-1', '2027-01-01 06:30:11.806601+00', NULL, NULL, '', 8, 8, 0, 'available'),
	('01a2cff1-108d-78ee-82fe-667efa4b8504', '01a2cff1-067f-777c-b0fd-570301fbe173', 4, 'till-1', '2027-01-01 06:30:11.852968+00', NULL, NULL, '', 7, 7, 0, 'available');
INSERT INTO tenant_shop.member_page VALUES
	(1, '{}', '{}', NULL);
INSERT INTO tenant_shop.migrations VALUES
	('20261220185645_Initial', '10.0.15'),
	('20261221092819_LateNews', '10.0.15'),
	('20261221101025_Orders', '10.0.15'),
	('20261221133704_MembersAndShops', '10.0.15'),
	('20261224200223_BriefEventsAndContentTypes', '10.0.15');
INSERT INTO tenant_shop.order_links VALUES
	('web', '1', '1', '2025-03-01 10:00:00+00', '2025-03-01 10:00:00+00', '2027-01-01 06:30:08.415742+00', false, NULL, '{}'),
	('web', '2', '2', '2025-03-01 10:00:00+00', '2025-03-01 10:00:00+00', '2027-01-01 06:30:08.942796+00', false, NULL, '{}'),
	('store', '3', '#3', '2025-03-01 10:00:00+00', '2025-03-01 10:00:00+00', '2027-01-01 06:30:08.976451+00', false, NULL, '{}');
INSERT INTO tenant_shop.orders OVERRIDING SYSTEM VALUE VALUES
	('1', 'ann@example.com', '2025-03-01 10:00:00+00', '2025-03-01 10:00:00+00', '{"status":"paid","lines":[{"kind":"item","amount":"900"}],"refunded":"0"}', false, '{"terms":{"programVersion":1,"account":"01a2cff1-0402-7720-95e1-05e91506cfbf"},"holdings":[{"account":"01a2cff1-0402-7720-95e1-05e91506cfbf","lot":"01a2cff1-0413-79ea-88ac-502855d9eb65","points":900}],"isDated":true}', NULL, 1, NULL),
	('2', 'cy@example.com', '2025-03-01 10:00:00+00', '2025-03-01 10:00:00+00', '{"status":"paid","lines":[{"kind":"item","amount":"40"}],"refunded":"0"}', false, '{"terms":{"programVersion":1,"account":"01a2cff1-0538-7015-8c54-8378817838fc"},"holdings":[{"account":"01a2cff1-0538-7015-8c54-8378817838fc","lot":"01a2cff1-0539-7649-9e60-9132378a839b","points":40}],"isDated":true}', NULL, 2, NULL),
	('#3', 'di@example.com', '2025-03-01 10:00:00+00', '2025-03-01 10:00:00+00', '{"status":"paid","lines":[{"kind":"item","quantity":1,"amount":"30"}],"refunded":"0"}', false, '{"terms":{"programVersion":1,"account":"01a2cff1-0554-71e2-8c70-00e509ef9572"},"holdings":[{"account":"01a2cff1-0554-71e2-8c70-00e509ef9572","lot":"01a2cff1-0555-7382-81ec-53fc0e212fc8","points":30}],"isDated":true}', NULL, 3, NULL),
	('web-1', 'hal', '2027-01-01 06:30:11.806601+00', '2027-01-01 06:30:11.806601+00', '{"status":"paid","lines":[{"kind":"item","amount":"8"}],"refunded":"0"}', false, '{"terms":{"programVersion":1,"account":"01a2cff1-067f-777c-b0fd-570301fbe173"},"holdings":[{"account":"01a2cff1-067f-777c-b0fd-570301fbe173","lot":"01a2cff1-105f-7db7-9af1-f1b17b9aab36","points":8}]}', NULL, 4, NULL),
	('till-1', 'hal', '2027-01-01 06:30:11.852968+00', '2027-01-01 06:30:11.852968+00', '{"status":"paid","lines":[{"kind":"item","amount":"7"}],"refunded":"0"}', false, '{"terms":{"programVersion":1,"account":"01a2cff1-067f-777c-b0fd-570301fbe173"},"holdings":[{"account":"01a2cff1-067f-777c-b0fd-570301fbe173","lot":"01a2cff1-108d-78ee-82fe-667efa4b8504","points":7}]}', NULL, 5, NULL),
	('till-2', NULL, '2027-01-01 06:30:11.860371+00', '2027-01-01 06:30:11.860371+00', '{"status":"paid","lines":[{"kind":"item","amount":"6"}],"refunded":"0"}', false, '{"isUntold":true}', NULL, 6, NULL);
INSERT INTO tenant_shop.passes VALUES
	('\x41b399798d6e5d67b4fbd9975c6280f3c692b58dd6ea53df89b1063925751e82', 'Link', '01a2cff1-0402-7720-95e1-05e91506cfbf', '2027-01-01 06:45:08.924955+00');
INSERT INTO tenant_shop.profiles VALUES
	('01a2cff1-0402-7720-95e1-05e91506cfbf', 'YX6Q-MH6P', NULL, 'ann@example.com', NULL, '[]', NULL, NULL, NULL),
	('01a2cff1-0538-7015-8c54-8378817838fc', 'PCAP-6SAP', NULL, 'cy@example.com', NULL, '[]', NULL, NULL, NULL),
	('01a2cff1-0554-71e2-8c70-00e509ef9572', 'FVDN-TEPZ', NULL, 'di@example.com', NULL, '[]', NULL, NULL, NULL),
	('01a2cff1-05a8-7807-b492-107ab2455a59', 'EFCN-9AMY', NULL, 'ed@example.com', NULL, '[]', NULL, NULL, NULL),
	('01a2cff1-05d8-7680-b1ae-7cdadefec935', 'APD5-T7PV', NULL, NULL, NULL, '[]', NULL, NULL, NULL),
	('01a2cff1-05ed-72d6-9f5e-eb93e66e43ab', 'QXRM-R9M3', NULL, NULL, NULL, '["APD5-T7PV","woocommerce:web:77","zed@example.com"]', NULL, NULL, NULL),
	('01a2cff1-0628-7092-bacd-83029ad973c7', '8RFS-DP7X', NULL, 'g.us@gmail.com', '+12025550101', '[]', NULL, NULL, NULL),
	('01a2cff1-0647-7943-baf0-38d26311fa09', '2QXF-6ZAW', NULL, NULL, NULL, '[]', NULL, NULL, NULL),
	('01a2cff1-06a4-7f63-85a4-0e89df69cbb7', 'QSMN-BKXF', NULL, 'ivy@example.com', NULL, '[]', NULL, NULL, NULL),
	('01a2cff1-0fc5-795d-b8d7-28bd18ce56a4', 'HNBC-N3V6', 'Jo March', NULL, NULL, '[]', NULL, NULL, NULL);
INSERT INTO tenant_shop.programs VALUES
	(1, '{"version":1,"currency":"USD","timeZone":"UTC","pointValue":"0.01","earn":{"points":1,"per":"1","rounding":"down","wholeSteps":false},"pendingDays":0,"expiry":{"kind":"never"},"expiryWarningDays":14,"shortfall":"debt","tiers":{"levels":[]},"bonuses":{"signup":100,"referral":{"referrer":50,"friend":20}}}');
INSERT INTO tenant_shop.relay VALUES
	(1, 0, NULL);
INSERT INTO tenant_shop.review VALUES
	(1, NULL, NULL, 14);
INSERT INTO tenant_shop.rulebook VALUES
	(1, '2a05e2bd-48ec-41ae-922e-28ad65deb13c');
INSERT INTO tenant_shop.search_terms VALUES
	('ann example com', '01a2cff1-0402-7720-95e1-05e91506cfbf', false),
	('cy example com', '01a2cff1-0538-7015-8c54-8378817838fc', false),
	('di example com', '01a2cff1-0554-71e2-8c70-00e509ef9572', false),
	('ed example com', '01a2cff1-05a8-7807-b492-107ab2455a59', false),
	('apd5t7pv', '01a2cff1-05ed-72d6-9f5e-eb93e66e43ab', false),
	('woocommerceweb77', '01a2cff1-05ed-72d6-9f5e-eb93e66e43ab', false),
	('zedexamplecom', '01a2cff1-05ed-72d6-9f5e-eb93e66e43ab', false),
	('g us gmail com', '01a2cff1-0628-7092-bacd-83029ad973c7', false),
	('12025550101', '01a2cff1-0628-7092-bacd-83029ad973c7', false),
	('2025550101', '01a2cff1-0628-7092-bacd-83029ad973c7', false),
	('0101', '01a2cff1-0628-7092-bacd-83029ad973c7', false),
	('ivy example com', '01a2cff1-06a4-7f63-85a4-0e89df69cbb7', false),
	('jo march', '01a2cff1-0fc5-795d-b8d7-28bd18ce56a4', true),
	('march jo', '01a2cff1-0fc5-795d-b8d7-28bd18ce56a4', false);
SELECT pg_catalog.setval('loyalty.tenants_position_seq', 2, true);
SELECT pg_catalog.setval('tenant_shop.accounts_position_seq', 25, true);
SELECT pg_catalog.setval('tenant_shop.audit_position_seq', 41, true);
SELECT pg_catalog.setval('tenant_shop.connector_log_id_seq', 1, false);
SELECT pg_catalog.setval('tenant_shop.connectors_position_seq', 2, true);
SELECT pg_catalog.setval('tenant_shop.keys_position_seq', 2, true);
SELECT pg_catalog.setval('tenant_shop.orders_position_seq', 6, true);
SELECT pg_catalog.setval('tenant_shop.outbox_position_seq', 18, true);
SELECT pg_catalog.setval('tenant_shop.promotions_position_seq', 1, false);
SELECT pg_catalog.setval('tenant_shop.rewards_position_seq', 1, false);
SELECT pg_catalog.setval('tenant_shop.uploads_position_seq', 1, false);
SELECT pg_catalog.setval('tenant_shop.vouchers_position_seq', 1, false);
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
