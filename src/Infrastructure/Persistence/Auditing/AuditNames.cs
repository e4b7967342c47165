namespace LoyaltyPoints.Infrastructure.Persistence.Auditing;

/// <summary>SQL for an audit record's names. They are not stored with it, so they can change or be erased.</summary>
internal static class AuditNames
{
    /// <summary>The columns "actor" and "name", for everyone but connectors that were removed.</summary>
    public const string Actors = """
        select prefix || actor as actor, name from (
            select 'key:' || id, name from keys
            union all select 'staff:' || id, name from staff
            union all select 'operator', 'The operator'
        ) as holders (actor, name), unnest(array['', 'console:', 'till:']) as prefix
        union all select 'connector:' || id, id from connectors
        union all values ('system', 'The service'), ('member', 'The member'), ('command-line', 'The command line'),
            ('broker', 'The message broker')
        """;

    /// <summary>The actor's name, for the audit row aliased "record". The names are read once for all rows.</summary>
    public const string OfActor = $"""
        coalesce((select jsonb_object_agg(actor, name) from ({Actors}) as actors) ->> record.actor,
            regexp_replace(record.actor, '^connector:', ''))
        """;

    public const string OfLocation = "(select name from locations where id = record.location)";

    public const string OfSubject = """
        case split_part(record.action, '.', 1)
            when 'key' then (select name from keys where id = record.subject)
            when 'staff' then (select name from staff where id = record.subject)
            when 'till' then (select name from tills where id = record.subject)
            when 'location' then (select name from locations where id = record.subject)
            when 'reward' then (select name from rewards where id = record.subject)
        end
        """;
}
