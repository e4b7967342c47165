using System.Text;
using System.Text.RegularExpressions;
using LoyaltyPoints.Application.Accounts;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Application.Imports.Uploads;

namespace LoyaltyPoints.Application.Privacy;

/// <summary>Finds the uploaded files that name a member. It is slow, so it runs outside any transaction.</summary>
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
        List<Guid> matches = [];
        Regex? names = null;
        var page = new PageRequest();
        while (true)
        {
            var uploadPage = await list.ListAsync(null, page, cancellationToken);
            foreach (var upload in uploadPage.Items.Where(upload => !upload.IsErased))
            {
                names ??= await NamesOfAsync(member, cancellationToken);
                if (await MayNameAsync(upload, names, cancellationToken))
                {
                    matches.Add(upload.Id);
                }
            }

            if (uploadPage.Next is null)
            {
                return matches;
            }

            page = PageRequest.Parse(uploadPage.Next, null).Value;
        }
    }

    /// <summary>Matches their ids, aliases and name as whole words, and their phones with any spacing.</summary>
    private async Task<Regex> NamesOfAsync(MemberId member, CancellationToken cancellationToken)
    {
        var stored = await members.FindAsync(null, member, null, cancellationToken);
        var profile = stored?.Profile;
        var account = stored?.Account;
        var merged = account is null
            ? []
            : await profiles.MergedIntoAsync(null, account, int.MaxValue, cancellationToken);
        var identifiers = merged.Select(one => one.Identifier).Concat(profile?.Identifiers() ?? []);
        string?[] given = [member.Value, account?.Member?.Value, profile?.Phone];
        var names = given.OfType<string>()
            .Concat(identifiers.SelectMany(one => (string[])[one.Value, AliasKeys.KeyOf(one.Value)]))
            .Concat(profile?.Former.Select(former => former.Value) ?? [])
            .ToList();
        var words = names.Append(profile?.Name).OfType<string>()
            .SelectMany(name => (string[])[name, name.Replace("\uFFFE", "").Normalize(NormalizationForm.FormD)])
            .Select(name => string.Join("[ -]?", name.Select(character => Regex.Escape($"{character}"))));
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

            // A workbook needs every sheet read. For a text file, the first separator that parses is enough.
            return views is [{ Sheet: not null }, ..]
                ? views.Any(sheet => HasMatch(sheet) is not false)
                : views.Select(HasMatch).FirstOrDefault(answer => answer is not null) ?? true;
        }
        catch (BadFileException)
        {
            return true;
        }

        bool? HasMatch(SourceTable table)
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
