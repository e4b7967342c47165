using System.Globalization;
using LoyaltyPoints.Api.StaffConsole;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Integration.Tests.StaffConsole;

/// <summary>A shop is "LANGUAGE COUNTRY CURRENCY", with - for no country, and then the language of a till.</summary>
public sealed class NumberInputTests(ServiceFixture fixture)
{
    private const string Unset = "en - USD", American = "en US USD", German = "de DE EUR", Swiss = "de CH CHF";
    private const string French = "fr FR EUR", Indian = "en IN INR", Japanese = "en JP JPY", Kuwaiti = "en KW KWD";

    private static readonly string[] Shops =
        [Unset, American, German, Swiss, French, Indian, Japanese, Kuwaiti, "de US USD", $"{German} en"];

    [Theory]
    [InlineData("4,20", "4.20")]
    [InlineData(" 4.20 ", "4.20")]
    [InlineData(",5", "0.5")]
    [InlineData("0,125", "0.125")]
    [InlineData("1.1250", "1.125")]
    [InlineData("1,234.50", "1234.50")]
    [InlineData("1.234,50", "1234.50")]
    [InlineData("1.234,567", "1234.567")]
    [InlineData("1 234,50", "1234.50")]
    [InlineData("1\u00a0234", "1234")]
    [InlineData("1\u202f234\u202f567,5", "1234567.5")]
    [InlineData("1'234.50", "1234.50")]
    [InlineData("1’234", "1234")]
    [InlineData("1.000.000", "1000000")]
    [InlineData("1,00,000", "100000")]
    [InlineData("12,34,567.5", "1234567.5")]
    [InlineData("４．２０", "4.20")]
    [InlineData("\u200f٤٫٢٠", "4.20")]
    public void An_amount_with_one_meaning_is_read_in_every_shop(string typed, string expected) =>
        Assert.All(Shops, shop => Assert.Equal(expected, Read(shop, "Amount", typed)));

    [Theory]
    [InlineData("")]
    [InlineData(",")]
    [InlineData("-5")]
    [InlineData("4 20")]
    [InlineData("4,2,0")]
    [InlineData("1.234.5")]
    [InlineData("1,23.45")]
    [InlineData("1,234,56")]
    [InlineData("0.123.456")]
    [InlineData("1e3")]
    [InlineData("5²")]
    [InlineData("£5")]
    [InlineData("5%")]
    public void What_is_no_amount_is_refused_in_every_shop(string typed) =>
        Assert.All(Shops, shop => Assert.StartsWith("Enter an amount, such as 4", Read(shop, "Amount", typed)));

    [Theory]
    [InlineData(Unset, "Whole", "1,000", "1000")]
    [InlineData(Unset, "Whole", "−1,200", "-1200")]
    [InlineData(German, "Whole", "1.000", "1000")]
    [InlineData("de - EUR", "Whole", "1.000", "1000")]
    [InlineData("en DE EUR", "Whole", "1.000", "1000")]
    [InlineData(German, "Whole", "+100,00", "100")]
    [InlineData(American, "Amount", "$4,200", "4200")]
    [InlineData(German, "Amount", "4.200 €", "4200")]
    [InlineData(German, "Amount", "eur 4,20", "4.20")]
    [InlineData(Swiss, "Amount", "CHF 1’000.50", "1000.50")]
    [InlineData(Indian, "Amount", "₹1,00,000", "100000")]
    [InlineData(Japanese, "Amount", "￥１，０００", "1000")]
    [InlineData(Japanese, "Amount", "¥1,000", "1000")]
    [InlineData(Kuwaiti, "Amount", "1.250", "1.250")]
    [InlineData(American, "Multiplier", "1.125", "1.125")]
    [InlineData(German, "Multiplier", "1,125×", "1.125")]
    [InlineData(French, "Percentage", "12,5 %", "12.5")]
    public void A_shop_reads_its_own_way_of_writing(string shop, string kind, string typed, string expected) =>
        Assert.Equal(expected, Read(shop, kind, typed));

    [Theory]
    [InlineData(Unset, "Whole", "1.000", "1000", "1")]
    [InlineData(German, "Whole", "−1,200", "-1200", "-1,2")]
    [InlineData(Swiss, "Whole", "1,000", "1000", "1")]
    [InlineData("de US USD", "Whole", "1.000", "1000", "1")]
    [InlineData("de US USD", "Whole", "1,000", "1000", "1")]
    [InlineData(American, "Amount", "1.125", "1125", "1.1250")]
    [InlineData(American, "Amount", "1234,567", "1234567", "1234.5670")]
    [InlineData(German, "Amount", "4,200", "4200", "4,2")]
    [InlineData($"{German} en-GB", "Amount", "4.200", "4200", "4.2")]
    [InlineData($"{German} en-GB", "Amount", "4,200", "4200", "4.2")]
    [InlineData(Japanese, "Amount", "1.000", "1000", "1")]
    [InlineData(Kuwaiti, "Amount", "1,250", "1250", "1.25")]
    [InlineData(German, "Multiplier", "1.125", "1125", "1,125")]
    public void Two_meanings_are_refused_with_a_spelling_for_each(
        string shop, string kind, string typed, string large, string small) =>
        Assert.Equal($"“{typed}” could be read in two ways. Write “{large}” or “{small}”.", Read(shop, kind, typed));

    [Theory]
    [InlineData(German, "Amount", "viel", "Enter an amount, such as 4,20.")]
    [InlineData(German, "Amount", "$4.20", "Enter an amount, such as 4,20.")]
    [InlineData($"{German} de", "Amount", "viel", "Geben Sie einen Betrag ein, etwa 4,20.")]
    [InlineData(Japanese, "Amount", "x", "Enter an amount, such as 420.")]
    [InlineData(Unset, "Amount", "0.12345", "Enter at most four decimals.")]
    [InlineData(Unset, "Whole", "1.5", "Enter a whole number, such as 12.")]
    [InlineData(Unset, "Whole", "1000000000001", "That number is too large.")]
    [InlineData(Unset, "Multiplier", "1001", "That number is too large.")]
    [InlineData(German, "Multiplier", "50%", "Enter a number, such as 1,5.")]
    public void A_refusal_says_what_to_type(string shop, string kind, string typed, string expected) =>
        Assert.Equal(expected, Read(shop, kind, typed));

    [Fact]
    public void What_a_form_shows_it_reads_back_in_every_language_and_country()
    {
        decimal[] values = [0, 0.01m, 0.125m, 1.000m, 1.125m, 4.20m, 999.999m, 1000, 1.2345m];
        var cases =
            from language in fixture.Service.Get<Translations>().Languages
            from country in PickLists.Countries
            from currency in (string[])["EUR", "KWD"]
            let numbers = NumbersOf($"{language} {country.Value} {currency}")
            from kind in (NumberKind[])[NumberKind.Amount, NumberKind.Multiplier]
            from value in values
            select (value, Read: numbers.Parse(numbers.Format(value, kind), kind).Value);

        Assert.All(cases, one => Assert.Equal(one.value, one.Read));
    }

    private string Read(string shop, string kind, string typed)
    {
        var read = NumbersOf(shop).Parse(typed, Enum.Parse<NumberKind>(kind));
        return read.Refusal?.Detail ?? read.Value.ToString(CultureInfo.InvariantCulture);
    }

    private NumberInput NumbersOf(string shop)
    {
        var parts = shop.Split(' ');
        var program = new ProgramRules { Region = parts[1] == "-" ? null : parts[1], Currency = parts[2] };
        var texts = fixture.Service.Get<Translations>().For(new PageSettings(), program, parts[3..]);
        return NumberInput.For(parts[0], texts, isTranslated: parts.Length > 3);
    }
}
