namespace LoyaltyPoints.Application.Imports;

/// <summary>What an import did, or in a dry run would do. The numbers count operations, not lines.</summary>
public sealed record ImportReport
{
    public const int MaxRejectedRows = 10_000;

    public long Applied { get; init; }

    public long AlreadyApplied { get; init; }

    /// <summary>Guests' orders, void rows that are no orders, and conflicting rows that were left out.</summary>
    public long Skipped { get; init; }

    /// <summary>Malformed, or refused by the rules.</summary>
    public long Rejected { get; init; }

    /// <summary>The first 10,000, in the file's order.</summary>
    public IReadOnlyList<RejectedRow> RejectedRows { get; init; } = [];

    /// <summary>Of those already applied: orders and balances that are stored as of a later time.</summary>
    public long Outdated { get; init; }

    /// <summary>How many orders earn nothing, by the status that says so.</summary>
    public IReadOnlyList<StatusCount> Unearned { get; init; } = [];

    /// <summary>The members in the file who have an account afterwards.</summary>
    public long Members { get; init; }

    /// <summary>All that those members have afterwards, from the file or not.</summary>
    public long Points { get; init; }

    /// <summary>The time that its list of balances is as of, if it has one.</summary>
    public DateTimeOffset? AsOf { get; init; }

    /// <summary>The versions of the program that its purchases earn under. Version 0 is the default program.</summary>
    public IReadOnlyList<VersionCount> ProgramVersions { get; init; } = [];

    /// <summary>The promotions that its purchases meet.</summary>
    public IReadOnlyList<PromotionCount> Promotions { get; init; } = [];

    /// <summary>The listed tiers that the program lacks.</summary>
    public IReadOnlyList<string> UnknownTiers { get; init; } = [];

    public bool DryRun { get; init; }

    /// <summary>Why the import stopped before it wrote anything.</summary>
    public string? Error { get; init; }

    /// <summary>The option that would get past the error.</summary>
    public FileOption? Needs { get; init; }

    /// <summary>The words that need a meaning.</summary>
    public IReadOnlyList<string> UnknownStatuses { get; init; } = [];

    /// <summary>Of several files, that of the last one read.</summary>
    public ImportLayout? Layout { get; init; }

    /// <summary>Those of the files before it.</summary>
    public IReadOnlyList<ImportLayout> EarlierLayouts { get; init; } = [];

    /// <summary>The file's first operations, as they were understood.</summary>
    public IReadOnlyList<PreviewRow> Preview { get; init; } = [];
}

/// <summary>A row that was not applied.</summary>
public sealed record RejectedRow(long Line, RefusalCode Code, string Cause)
{
    /// <summary>Of several files, the place of its own, from 0.</summary>
    public int File { get; init; }
}

/// <summary>The orders that have one status.</summary>
public sealed record StatusCount(string Status, long Orders);

/// <summary>The purchases that earn under one version of the program.</summary>
public sealed record VersionCount(int Version, long Purchases);

/// <summary>The purchases that meet one promotion.</summary>
public sealed record PromotionCount(string Promotion, long Purchases);

/// <summary>One operation of a file.</summary>
public sealed record PreviewRow(
    long Line,
    EntryType Type,
    MemberId Member,
    Reference Reference,
    DateTimeOffset? OccurredAt,
    Money? Amount,
    Points? Points)
{
    /// <summary>Set for an order.</summary>
    public OrderStatus? Status { get; init; }

    /// <summary>All that its member has after the import. Null if they have no account, or it stopped.</summary>
    public Points? MemberPoints { get; init; }
}
