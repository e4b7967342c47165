-- For pgbench: one earn in one statement and one durable commit, with no HTTP, keys, rules or hashes.
\set member random(1, 10000)
with credited as (
    update baseline.balances set points = points + 10, entries = entries + 1
    where member = 'm' || :member
    returning id, entries, points
), new_entry as (
    insert into baseline.entries select id, entries, 10, points, gen_random_uuid()::text, now() from credited
), new_lot as (
    insert into baseline.lots select id, entries, 10, now() from credited
), new_record as (
    insert into baseline.audit select gen_random_uuid(), id, '{"action":"earn","from":10,"to":20}', now() from credited
), new_event as (
    insert into baseline.events select gen_random_uuid(), '{"type":"earn","points":10}' from credited
)
insert into baseline.replies select gen_random_uuid()::text, '{"points":20}' from credited;
