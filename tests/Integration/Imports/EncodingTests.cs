using System.Text;
using LoyaltyPoints.Application.Imports;
using LoyaltyPoints.Infrastructure.Imports;

namespace LoyaltyPoints.Integration.Tests.Imports;

public sealed class EncodingTests
{
    private readonly TableReader reader = new();

    [Theory]
    [InlineData("utf-8", false, "Zoë Людмила Ã©")]
    [InlineData("utf-8", true, "Zoë")]
    [InlineData("utf-16", true, "Zoë")]
    [InlineData("utf-16BE", true, "Zoë")]
    [InlineData("utf-32", true, "Zoë")]
    [InlineData("utf-32BE", true, "Zoë")]
    [InlineData("windows-1252", false, "Zoë")]
    [InlineData("windows-1252", false, "JOÃO Conceição D’Arcy Größe “Søren” 5\u00A0€ ••••4242")]
    [InlineData("windows-1252", false, "«\u00A0café\u00A0»")]
    public void Unicode_and_Western_text_needs_no_option(string name, bool hasMark, string member) =>
        Assert.Equal(["member", member], Members(Saved(name, hasMark, member), null));

    [Theory]
    [InlineData("utf-16", "ann")]
    [InlineData("utf-16", "Zoë")]
    [InlineData("utf-16BE", "Zoë")]
    [InlineData("utf-32", "Zoë")]
    [InlineData("windows-1251", "Оля")]
    [InlineData("shift_jis", "すずき")]
    public void Other_text_stops_until_its_encoding_is_named(string name, string member)
    {
        var file = Saved(name, hasMark: false, member);

        Assert.Equal(FileOption.Encoding, Assert.Throws<BadFileException>(() => Members(file, null)).Needs);
        Assert.Equal(["member", member], Members(file, name));
    }

    [Theory]
    [InlineData(false, "Zoë")]
    [InlineData(false, "D’Arcy")]
    [InlineData(false, "Nguyễn")]
    [InlineData(false, "山")]
    [InlineData(true, "ann")]
    public void UTF8_with_a_stray_byte_is_not_taken_for_Western_text(bool hasMark, string member)
    {
        byte[] file = [.. Saved("utf-8", hasMark, member), 0xE9, .. ",5\n"u8];

        Assert.Equal(FileOption.Encoding, Assert.Throws<BadFileException>(() => Members(file, null)).Needs);
    }

    [Fact]
    public void A_single_accent_far_into_the_file_decides_its_encoding()
    {
        var file = Saved("windows-1252", hasMark: false, string.Concat(Enumerable.Repeat("a,1\n", 50_000)) + "Zoë");

        Assert.Equal("Zoë", Members(file, null)[^1]);
    }

    private static byte[] Saved(string name, bool hasMark, string member)
    {
        var encoding = Encoding.GetEncoding(name);
        return [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes($"member,points\r\n{member},5\r\n")];
    }

    private List<string> Members(byte[] file, string? encoding) =>
        [.. reader.Open(new MemoryStream(file), encoding)[0].Rows.Select(row => row[0].Text)];
}
