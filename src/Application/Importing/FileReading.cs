using LoyaltyPoints.Application.Files;
using LoyaltyPoints.Application.Importing.Reading;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Application.Importing;

/// <summary>Reads and checks one file, and adds its operations to a history.</summary>
/// <param name="number">Its place among the files of the import, from 0.</param>
internal sealed class FileReading(int number, ImportOptions options, Rulebook rulebook, DateTimeOffset now)
{
    /// <summary>As much as was understood, even if the reading then stopped.</summary>
    public ImportLayout? Layout { get; private set; }

    public IReadOnlyList<string> UnknownStatuses { get; private set; } = [];

    /// <summary>Set if the file is a list of balances.</summary>
    public string? ListId { get; private set; }

    /// <exception cref="BadFileException">It cannot be read, or not without a guess.</exception>
    public void Read(
        IReadOnlyList<Table> tables,
        IScratchSpace scratch,
        ImportTally tally,
        History history,
        CancellationToken cancellation)
    {
        var map = BalanceList.Recognise(ColumnFinder.Find(tables, options), cancellation);
        Layout = map.Describe(_ => null);
        map.RequireEssentials();
        var kind = HeaderNames.KindOfMembers(map.NameOf(ImportField.Member));
        var (program, vocabulary) = (rulebook.InForceAt(now), new Vocabulary(map, options));
        var currencies = rulebook.Versions.Select(version => version.Currency).Prepend(program.Currency).Distinct();
        var checks = new ColumnChecks(map, vocabulary, [.. currencies]);
        UnknownStatuses = checks.UnknownStatuses;
        checks.SeeHeadings();
        var styles = ColumnStyles.Survey(map, options, now, checks, cancellation);
        var people = map.IsList ? new ProfileColumns(map, options, now, cancellation) : null;
        Layout = (people?.Map ?? map).Describe(field => ProfileColumns.Has(field) ? null : styles.Describe(field));
        Layout = Layout with { Unread = [.. checks.Unread] };
        checks.RequireKnownStatuses();

        var reader = new LineReader(map, styles, vocabulary, program.TimeZone, now);
        var list = map.IsList ? new BalanceList(map, tally) : null;
        using var lines = scratch.NewSortedRows<ImportRow>(ImportRow.ByReference);
        Reference? above = null;
        foreach (var row in map.Rows(cancellation))
        {
            var line = reader.Read(row) with { File = number, MemberKind = kind, Person = people?.Read(row) };
            line = map.Continues(row) ? line with { Reference = above } : line;
            above = line.Reference;
            lines.Add(list?.See(line) ?? (options.Prefix is null ? line : Prefixed(line)));
        }

        if (list is not null)
        {
            ListId = list.Id;
            list.Fold(lines.Read(), history.Add);
        }
        else
        {
            map = checks.AmountsRepeat ? map with { NamesWholeOrder = true } : map;
            new OrderFolder(map, checks.AmountsDiffer, tally, history.Add).Fold(lines.Read(), cancellation);
        }
    }

    private ImportRow Prefixed(ImportRow line)
    {
        var (own, follows) = (With(line.Reference), With(line.Follows));
        var fits = (own is null, follows is null) == (line.Reference is null, line.Follows is null);
        var problem = fits ? null : $"With the prefix, a number {Reference.Rule}.";
        return line with { Reference = own, Follows = follows, Problem = line.Problem ?? problem };

        Reference? With(Reference? number) => number is null ? null : Reference.Parse($"{options.Prefix}{number}");
    }
}
