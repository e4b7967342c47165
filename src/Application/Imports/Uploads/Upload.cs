namespace LoyaltyPoints.Application.Imports.Uploads;

/// <summary>A file that was sent to be imported. It is kept in the database, so that any instance can run it.</summary>
public sealed record Upload
{
    /// <summary>How long it is kept after its last run, since the file holds members' ids.</summary>
    public static readonly TimeSpan Retention = TimeSpan.FromHours(24);

    public required Guid Id { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required string Actor { get; init; }

    /// <summary>The actor's.</summary>
    public string? Location { get; init; }

    public required ImportOptions Options { get; init; }

    public long Bytes { get; init; }

    public ImportStatus Status { get; init; }

    /// <summary>When it is next to be run, taken over from an unresponsive instance, or deleted.</summary>
    public required DateTimeOffset DueAt { get; init; }

    /// <summary>How often it was started since it was queued.</summary>
    public int Starts { get; init; }

    public long Done { get; init; }

    public long Total { get; init; }

    public ImportReport? Report { get; init; }

    /// <summary>Set when a member whom the file names is erased.</summary>
    public bool IsErased { get; init; }

    public static Refusal NotFound { get; } =
        new(RefusalCode.ImportNotFound, "There is no such import. One is kept for a day after its last run.");

    internal static Refusal Erased { get; } =
        new(RefusalCode.ImportNotFound, "The file was removed when a member in it was erased. Upload it again.");

    public Upload WithoutContents() => this with
    {
        IsErased = true,
        Report = Report is null ? null : Report with
        {
            RejectedRows = [],
            Preview = [],
            UnknownStatuses = [],
            Layout = null,
            Error = Report.Error is null ? null : Erased.Detail,
        },
    };

    internal Upload Queued(ImportOptions options, Actor actor, DateTimeOffset now) => this with
    {
        Options = options,
        Actor = actor.Name,
        Location = actor.Location,
        Status = ImportStatus.Queued,
        DueAt = now,
        Starts = 0,
        Done = 0,
        Total = 0,
        Report = null,
    };

    internal Upload Ended(ImportReport report, DateTimeOffset now) => this with
    {
        Status = report.Error is null ? ImportStatus.Done : ImportStatus.Failed,
        Report = report,
        DueAt = now + Retention,
    };

    internal ImportView ToView() => new(Id, Status, CreatedAt, Bytes, Options, Done, Total, Report);
}

public enum ImportStatus
{
    Uploading,
    Queued,
    Running,
    Done,
    Failed,
}

/// <summary>An import by upload. Poll it until its status is done or failed.</summary>
/// <param name="Done">The operations dealt with so far.</param>
/// <param name="Total">0 until the whole file has been read.</param>
/// <param name="Report">Null until it has ended.</param>
public sealed record ImportView(
    Guid Id,
    ImportStatus Status,
    DateTimeOffset CreatedAt,
    long Bytes,
    ImportOptions Options,
    long Done,
    long Total,
    ImportReport? Report);
