using System.Text.RegularExpressions;
using LoyaltyPoints.Api.StaffConsole;
using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Domain.Rewards;

namespace LoyaltyPoints.Integration.Tests.StaffConsole;

public sealed class StaffWordingTests
{
    private static readonly string Source = string.Join('\n',
        from project in (string[])["Domain", "Application"]
        let folder = Path.Combine(Checkout.Root, "src", project)
        from file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
        from line in File.ReadLines(file)
        where !line.TrimStart().StartsWith("//", StringComparison.Ordinal)
        select line);

    [Fact]
    public void No_text_in_the_source_shows_staff_the_name_of_a_field()
    {
        var texts = Regex.Matches(Source, "\"([^\"\n]*)\"").Select(text => text.Groups[1].Value)
            .Where(text => Regex.IsMatch(text, @"(?<!\w)'[a-z][\w.\[\]]*'") && text.Contains(' '))
            .Select(text => Regex.Replace(text, "{.*?}", "1"))
            .ToList();

        Assert.Contains("must be at least 'redeem.minimumPoints'", texts);
        Assert.All(texts, text => Assert.DoesNotMatch(
            @"(?<!\w)'[a-z][\w.\[\]]*'|\b[a-z]+[A-Z]",
            StaffWording.Of(Refusal.Invalid("earn.items[2].minimumAmount", text))));
    }

    [Fact]
    public void Every_phrase_that_is_reworded_is_still_in_the_source() =>
        Assert.All(StaffWording.Phrases, phrase => Assert.Contains(phrase.Api, Source));

    [Fact]
    public void A_refusal_names_no_id_scope_or_limit_of_the_API()
    {
        (Refusal Refusal, string Words)[] cases =
        [
            (Refusal.MemberNotFound("id"), "There is no such member."),
            (Reward.NotFound("r-17"), "There is no such reward. It may have been removed."),
            (new Reward { Id = "r-17", Stock = 0 }.RefuseClaim(0)!, "The reward is out of stock."),
            (Refusal.Invalid("tiers.levels", "must not share a name"), "Tiers must not share a name."),
            (Refusal.Invalid("points", $"must be a whole number from 1 to {Points.MaxPerOperation}"),
                "Points must be at least 1."),
            (new(RefusalCode.Forbidden, "This needs a key with the scope 'admin'."),
                "You are not allowed to do that. The shop's owner can do it, or give you the right."),
        ];

        Assert.All(cases, one => Assert.Equal(one.Words, StaffWording.Of(one.Refusal)));
    }

    [Fact]
    public void A_fault_in_the_books_names_no_lot_by_its_id() =>
        Assert.Equal("One of the lots was not issued.", StaffWording.OfFault($"The lot {Guid.Empty} was not issued."));

    [Fact]
    public void An_import_names_fields_as_its_form_does_and_quotes_the_file_as_it_is() => Assert.Equal(
        "Name 'orderTotal' as the field “Amount” if it counts once, or as “Line” if not.",
        StaffWording.OfImport("Name 'orderTotal' as the field 'amount' if it counts once, or as 'line' if not."));
}
