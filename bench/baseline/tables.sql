-- The least that a ledger writes for one earn: a balance, an entry, a lot, an audit record, an event and a stored reply.
create schema baseline;

create table baseline.balances (
    id bigint primary key,
    member text not null unique,
    points bigint not null default 0,
    entries bigint not null default 0
) with (fillfactor = 80);

create table baseline.entries (
    account bigint,
    number bigint,
    points bigint not null,
    points_after bigint not null,
    reference text not null unique,
    written timestamptz not null,
    primary key (account, number)
);

create table baseline.lots (
    account bigint,
    number bigint,
    points bigint not null,
    expiry timestamptz not null,
    primary key (account, number)
);

create table baseline.audit (id uuid primary key, account bigint not null, change jsonb not null, written timestamptz not null);
create table baseline.events (id uuid primary key, body jsonb not null);
create table baseline.replies (reference text primary key, body text not null);

insert into baseline.balances (id, member) select id, 'm' || id from generate_series(1, 10000) as id;
analyze;
