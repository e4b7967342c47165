using System.Text.RegularExpressions;
using System.Xml.Linq;
using LoyaltyPoints.Application.Common;
using LoyaltyPoints.Application.Members.Localization;
using LoyaltyPoints.Application.Members.Portal;
using LoyaltyPoints.Domain.Common;
using LoyaltyPoints.Domain.Programs;

namespace LoyaltyPoints.Integration.Tests.MemberPortal;

public sealed class LanguageTests(ServiceFixture fixture)
{
    private static readonly Dictionary<string, string> English = Read("Texts.resx");

    private readonly Translations translations = fixture.Service.Get<Translations>();

    [Fact]
    public void Every_text_is_used_and_every_key_in_the_source_has_a_text()
    {
        var areas = string.Join('|', English.Keys.Select(key => key.Split('.')[0]).Distinct());
        var named = Directory.EnumerateFiles(Checkout.File("src"), "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".cs" or ".cshtml" or ".razor" && !file.Contains("/obj/"))
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), $@"(?<="")({areas})\.[A-Z]\w*(?="")"))
            .Select(match => match.Value);
        var ofMails = Enum.GetValues<EmailKind>()
            .SelectMany(kind => new[] { $"Mail.{kind}.Subject", $"Mail.{kind}.Text" });

        var used = named.Union(ofMails).ToList();

        Assert.Empty(used.Except(English.Keys));
        Assert.Empty(English.Keys.Except(used));
    }

    [Fact]
    public void Every_language_has_every_text_with_the_same_arguments_and_each_can_be_formatted()
    {
        Assert.Equal(
            Directory.GetFiles(Checkout.File("src/Api/Resources"), "*.resx").Length, translations.Languages.Count);
        foreach (var language in translations.Languages)
        {
            var (file, texts) = (language == "en" ? English : Read($"Texts.{language}.resx"), TextsIn(language));
            Assert.Equal(English.Keys, file.Keys);
            foreach (var (key, text) in file)
            {
                Assert.Equal((language, key, ArgumentsOf(English[key])), (language, key, ArgumentsOf(text)));
                if (key.Split('.') is ["Mail", var kind, _])
                {
                    var known = MailText.PlaceholdersOf(Enum.Parse<EmailKind>(kind));
                    Assert.Empty(Regex.Matches(text, @"(?<=\{)\w+").Select(name => name.Value).Except(known));
                }
                else if (key != "Mail.Greeting")
                {
                    Assert.DoesNotContain('{', texts[key, 2, 2, 2, 2]);
                }
            }
        }

        static string ArgumentsOf(string text) =>
            string.Concat(Regex.Matches(text, @"(?<=\{)\d").Select(number => number.Value).Distinct().Order());
    }

    [Theory]
    [InlineData("en", 0, "0 points")]
    [InlineData("en", -1, "−1 point")]
    [InlineData("de", 1, "1 Punkt")]
    [InlineData("de", 1200, "1.200 Punkte")]
    [InlineData("fr", 0, "0 point")]
    [InlineData("fr", 1_000_000, "1 000 000 points")]
    [InlineData("es", 0, "0 puntos")]
    [InlineData("pt", 0, "0 pontos")]
    [InlineData("pt", 1, "1 ponto")]
    public void Points_have_their_languages_plural(string language, long points, string expected) =>
        Assert.Equal(expected, Spaced(TextsIn(language).Count(new Points(points))));

    [Theory]
    [InlineData("de", "DE", "EUR", 1234.5, "1.234,50 €")]
    [InlineData("en", null, "USD", 1234.5, "$1,234.50")]
    [InlineData("en", null, "EUR", 5, "€5.00")]
    [InlineData("en", "JP", "JPY", 1500, "¥1,500")]
    [InlineData("de", null, "JPY", 1500, "1.500 ¥")]
    [InlineData("en", null, "KWD", 1.5, "KWD 1.500")]
    [InlineData("en", null, "USD", 0.125, "$0.125")]
    [InlineData("en-US", "CA", "CAD", 5, "CAD 5.00")]
    [InlineData("fr", "FR", "GBP", 5, "5,00 £")]
    [InlineData("pt", "BR", "BRL", 5, "R$ 5,00")]
    [InlineData("en", null, "XXA", 5, "XXA 5.00")]
    public void Money_has_its_currencys_decimals_in_the_readers_format(
        string language, string? region, string currency, decimal amount, string expected) =>
        Assert.Equal(expected, Spaced(TextsIn(language, region).Money(new Money(amount), currency)));

    [Theory]
    [InlineData("en", "GB", "28 February 2025")]
    [InlineData("de", null, "28. Februar 2025")]
    [InlineData("fr", null, "28 février 2025")]
    [InlineData("es", null, "28 de febrero de 2025")]
    public void An_expiry_is_shown_as_its_last_good_day(string language, string? region, string expected) =>
        Assert.Equal(expected, TextsIn(language, region).GoodThrough(Times.At("2025-03-01T00:00:00Z")));

    [Theory]
    [InlineData("fr", "de", "fr", "Tasse FR")]
    [InlineData("it", "de-CH,en;q=0.8", "de", "Tasse")]
    [InlineData(null, "it, en;q=0.2, pt-BR;q=0.5, de;q=0", "pt", "Mug")]
    [InlineData(null, "ja, ;;q=x", "es", "Mug")]
    public async Task The_members_choice_counts_then_the_browsers_then_the_shops(
        string? language, string browser, string expected, string reward)
    {
        var shop = await fixture.OpenAsync();
        await shop.PutAsync("/member-page", new { language = "es" }).Expect(200);
        await shop.PutAsync("/rewards/r", """{"name":"Mug","points":9,"names":{"de":"Tasse","fr":"Tasse FR"}}""")
            .Expect(200, "names.de=Tasse");
        await shop.EnrolAsync("ann", new { language });

        var page = await new PortalClient(shop) { AcceptLanguage = browser }
            .OpenAsync(await PortalClient.LinkAsync(shop, "ann"));

        page.Shows($"<html lang=\"{expected}\">", $"<h3>{reward}</h3>");
        (await page.OpenAsync("/me/history?after=x")).Shows($"<html lang=\"{expected}\">");
        await (await shop.AsMemberAsync("ann")).SendAsync(HttpMethod.Get, "/v1/me", null, ("Accept-Language", browser))
            .Expect(200, $"language={expected}", $"rewards.0.name={reward}");
    }

    private static Dictionary<string, string> Read(string file) => XElement
        .Load(Checkout.File($"src/Api/Resources/{file}")).Elements("data")
        .ToDictionary(text => text.Attribute("name")!.Value, text => text.Value);

    /// <summary>Which kind of space is used depends on the system's version of ICU.</summary>
    private static string Spaced(string text) => Regex.Replace(text, @"\s", " ");

    private Localizer TextsIn(string language, string? region = null) =>
        translations.For(new PageSettings(), new ProgramRules { Region = region }, language);
}
