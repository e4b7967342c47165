using System.Text;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Application.Imports.Uploads;
using LoyaltyPoints.Domain.Members;

namespace LoyaltyPoints.Application.Privacy;

/// <summary>
/// Finds the uploaded files that name a member. It reads whole files, so no transaction waits for it.
/// </summary>
internal sealed class UploadSearch(
    IListQueries<Upload> list,
    IUploadRepository uploads,
    IMemberQueries members,
    IProfileRepository profiles,
    IScratchSpace scratch,
    ITableReader tables)
{
    public async Task<List<Guid>> FindAsync(MemberId member, CancellationToken cancellationToken)
    {
        List<Guid> naming = [];
        Regex? names = null;
        for (var page = new PageRequest(); ;)
        {
            var some = await list.ListAsync(null, page, cancellationToken);
            foreach (var upload in some.Items.Where(upload => !upload.IsErased))
            {
                names ??= await NamesOfAsync(member, cancellationToken);
                if (await MayNameAsync(upload, names, cancellationToken))
                {
                    naming.Add(upload.Id);
                }
            }

            if (some.Next is null)
            {
                return naming;
            }

            page = PageRequest.Parse(some.Next, null).Value;
        }
    }

    /// <summary>Their ids, aliases and name as whole words, and their phones however they are spaced.</summary>
    private async Task<Regex> NamesOfAsync(MemberId member, CancellationToken cancellationToken)
    {
        var stored = await members.FindAsync(null, member, null, cancellationToken);
        var (profile, account) = (stored?.Profile, stored?.Account);
        var merged = account is null
            ? []
            : await profiles.MergedIntoAsync(null, account, int.MaxValue, cancellationToken);
        var identifiers = merged.Select(one => one.Identifier).Concat(profile?.Identifiers() ?? []);
        string?[] given = [member.Value, account?.Member?.Value, profile?.Phone];
        var names = given.OfType<string>()
            .Concat(identifiers.SelectMany(one => (string[])[one.Value, AliasKeys.KeyOf(one.Value)]))
            .Concat(profile?.Former.Select(former => former.Value) ?? [])
            .ToList();
        var words = names.Append(stored?.Profile?.Name).OfType<string>()
            .SelectMany(name => (string[])[name, name.Replace("\uFFFE", "").Normalize(NormalizationForm.FormD)])
            .Select(name => string.Join("[ -]?", name.Select(letter => Regex.Escape($"{letter}"))));
        var phones = names.Select(name => PhoneNumberParser.Parse(name, null)).OfType<string>()
            .SelectMany(PhoneNumberParser.DigitsOf)
            .Select(digits => string.Join(@"[\s()./-]{0,3}", digits.ToCharArray()));

        // A spreadsheet may have made 42.0 of the id 42.
        var whole = $@"(?<![\w@.-])({string.Join('|', words.Distinct())})(?![\w@-]|\.(?!0+\b)\w)";
        return new Regex(
            string.Join('|', phones.Prepend(whole)), RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
    }

    /// <summary>A file that cannot be read to its end may name anyone.</summary>
    private async Task<bool> MayNameAsync(Upload upload, Regex names, CancellationToken cancellationToken)
    {
        await using var file = scratch.NewFile();
        try
        {
            var isWhole = await uploads.CopyFileAsync(upload, file, cancellationToken);
            var views = isWhole ? tables.Open(file, upload.Options.Encoding, cancellationToken) : [];

            // Each sheet has to be read. Text is the same by any separator that gets through it.
            return views is [{ Sheet: not null }, ..]
                ? views.Any(sheet => Names(sheet) is not false)
                : views.Select(Names).FirstOrDefault(answer => answer is not null) ?? true;
        }
        catch (BadFileException)
        {
            return true;
        }

        bool? Names(SourceTable table)
        {
            try
            {
                return table.Rows.Any(row => row.Cells.Any(cell => names.IsMatch(cell.Text)));
            }
            catch (BadFileException)
            {
                return null;
            }
        }
    }
}
