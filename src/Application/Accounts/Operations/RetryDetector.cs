namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>Distinguishes a retry, under any alias of its members, from a reuse of its reference.</summary>
internal sealed class RetryDetector(IAccountRepository accounts, IProfileRepository profiles)
{
    private const int MaxMergedNames = 100;

    /// <param name="first">The entry that has the command's reference.</param>
    public async Task<bool> IsRetryAsync(
        ITransactionContext transaction, OperationCommand command, LedgerEntry first,
        CancellationToken cancellationToken)
    {
        if (command.Matches(first.Fingerprint))
        {
            return true;
        }

        if (await accounts.LockAsync(transaction, command.Member, cancellationToken) is not { } account
            || !account.Owns(first))
        {
            return false;
        }

        var names = await NamesOfAsync(transaction, account, cancellationToken);
        if (command.OtherMember is not { } named)
        {
            return names.Exists(name => command.WithMembers(name, null).Matches(first.Fingerprint));
        }

        if (await accounts.LockAsync(transaction, named, cancellationToken) is not { } other
            || first.Explain().OtherAccount is not { } recordedOther || !other.Lineage.Contains(recordedOther))
        {
            return false;
        }

        var otherNames = await NamesOfAsync(transaction, other, cancellationToken);
        return names.Exists(
            name => otherNames.Exists(otherName => command.WithMembers(name, otherName).Matches(first.Fingerprint)));
    }

    private async Task<List<MemberId>> NamesOfAsync(
        ITransactionContext transaction, Account account, CancellationToken cancellationToken)
    {
        var profile = await profiles.FindAsync(transaction, account, cancellationToken);
        var merged = await profiles.MergedIntoAsync(transaction, account, MaxMergedNames, cancellationToken);
        var names = merged.Select(one => one.Identifier).Concat(profile?.Identifiers() ?? []).Select(one => one.Value)
            .Concat(profile?.Former.Select(former => former.Value) ?? []);
        return [account.Member!.Value, .. names.Select(MemberId.Restore)];
    }
}
