namespace LoyaltyPoints.Domain.Tests.Common;

public sealed class TextTests
{
    [Theory]
    [InlineData("\t Kim \n", "Kim")]
    [InlineData("Kim@Shop.Example", "kim@shop.example")]
    [InlineData("@Kim", "@Kim")]
    [InlineData("Rene\u0301", "Ren\u00e9")]
    [InlineData("007", "007")]
    public void Parsing_a_member_id_trims_composes_and_lowers_only_an_email(string typed, string kept) =>
        Assert.Equal(kept, MemberId.Parse(typed)?.Value);

    [Theory]
    [InlineData("")]
    [InlineData("  ")]
    [InlineData("a/b")]
    [InlineData("a\tb")]
    [InlineData("a\0b")]
    [InlineData("a\u0085b")]
    public void Parsing_a_member_id_that_is_blank_or_has_a_slash_or_control_gives_nothing(string text) =>
        Assert.Null(MemberId.Parse(text));

    [Theory]
    [InlineData("x")]
    [InlineData("😀")]
    public void Parsing_ids_and_references_counts_their_length_in_characters(string character)
    {
        Assert.NotNull(MemberId.Parse(Times(128)));
        Assert.Null(MemberId.Parse(Times(129)));
        Assert.NotNull(Reference.Parse(Times(200)));
        Assert.Null(Reference.Parse(Times(201)));

        string Times(int count) => string.Concat(Enumerable.Repeat(character, count));
    }

    [Fact]
    public void Parsing_a_reference_keeps_it_as_typed() => Assert.Equal(" A/1 ", Reference.Parse(" A/1 ")?.Value);

    [Fact]
    public void Prose_may_break_lines_but_not_hold_what_storage_cannot()
    {
        Assert.True(PlainText.IsProse("one\ntwo", 7));
        Assert.False(PlainText.IsProse("one\ntwo", 6));
        Assert.False(PlainText.IsProse("one\0", 7));
        Assert.False(PlainText.IsProse("one\ud83d", 7));
        Assert.Null(MemberId.Parse("one\ud83d"));
    }
}
