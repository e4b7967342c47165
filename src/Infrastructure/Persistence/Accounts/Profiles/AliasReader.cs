using LoyaltyPoints.Application.Accounts;

namespace LoyaltyPoints.Infrastructure.Persistence.Accounts.Profiles;

/// <summary>Builds the alias keys under which to look up a text that is not a member id.</summary>
internal sealed class AliasReader(IProgramRepository programs, TimeProvider clock)
{
    /// <summary>
    /// Finds the account for each text that is an alias. A text's other possible keys are sent as one tab-separated
    /// string. Among those, a phone in E.164 sorts first and so wins.
    /// </summary>
    public const string Owners = """
        select * from (
            select member, coalesce(
                (select account_id from aliases where alias = wanted.key),
                (select account_id from aliases where alias = any(string_to_array(wanted.further, chr(9)))
                 order by alias limit 1)) as id
            from unnest($1, $2, $3) as wanted (member, key, further) offset 0
        ) as wanted where id is not null
        """;

    /// <summary>The parameters of <see cref="Owners"/>.</summary>
    public async ValueTask<NpgsqlParameter[]> ParametersAsync(
        EfTransactionContext context, IReadOnlyCollection<MemberId> texts, CancellationToken cancellationToken)
    {
        var region = await RegionAsync(context, texts, cancellationToken);
        List<string[]> keys = [.. texts.Select(text => AliasKeys.LookupKeysOf(text.Value, region))];
        return
        [
            texts.Column(text => text.Value),
            keys.Column(key => key[0]),
            keys.Column(key => key.Length > 1 ? string.Join('\t', key[1..]) : null),
        ];
    }

    /// <summary>The account of an alias that this transaction has added or read since it looked the text up.</summary>
    public async ValueTask<Guid?> FindKnownAsync(
        EfTransactionContext context, MemberId text, CancellationToken cancellationToken)
    {
        var owners = context.Maps.Get<ProfileIdentityMap>().Owners;
        if (owners.Count == 0)
        {
            return null;
        }

        var readings = AliasKeys.LookupKeysOf(text.Value, await RegionAsync(context, [text], cancellationToken));
        return readings.Select(owners.GetValueOrDefault).FirstOrDefault(owner => owner is not null);
    }

    /// <summary>
    /// If a new member's id is an email or a phone, stores it as an alias too. Other spellings then find the member,
    /// and if two transactions give it to different members, one is retried.
    /// </summary>
    public async ValueTask AddIdAsync(
        EfTransactionContext context, Guid account, MemberId id, CancellationToken cancellationToken)
    {
        if (AliasKeys.KeyOfId(id, await RegionAsync(context, [id], cancellationToken)) is { } key)
        {
            context.StageMap<ProfileIdentityMap>().Add(key, account);
        }
    }

    private async ValueTask<string?> RegionAsync(
        EfTransactionContext context, IReadOnlyCollection<MemberId> texts, CancellationToken cancellationToken) =>
        texts.Any(text => PhoneNumberParser.MayBe(text.Value))
            ? (await programs.GetAsync(context, cancellationToken)).InForceAt(clock.Now()).Region
            : null;
}
