using LoyaltyPoints.Api.Cli;

namespace LoyaltyPoints.Integration.Tests.Hosting;

public sealed class TerminalTests(ServiceFixture fixture)
{
    private const string Raw = "é\e[31m\u009b2J\rx\u202e";
    private const string Shown = @"é\u001b[31m\u009b2J\u000dx\u202e";

    [Theory]
    [InlineData("export", Shown)]
    [InlineData("export ledger --output /dev/stdout", Shown)]
    [InlineData("export | cat", Raw)]
    [InlineData("export ledger --output /dev/stdout | cat", Raw)]
    [InlineData("export ledger --output file.csv; cat file.csv", Raw)]
    [InlineData("key list", @"till\u202e")]
    [InlineData("key list | cat", "till\u202e")]
    [InlineData("import \"$TEXT\"", Shown)]
    public async Task Controls_in_text_are_spelt_out_for_a_terminal_and_kept_for_a_pipe_or_a_file(
        string command, string expected)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The terminal comes from util-linux's script.");
        using var folder = new ScratchFolder();
        var shop = await fixture.OpenAsync();
        await shop.ApplyAsync("earn", "ann", new { points = 1, reference = "a", description = Raw });
        await shop.PostAsync("/keys", """{"name":"till\u202e","scopes":["till"]}""").Expect(201);
        Dictionary<string, string> settings = new()
        {
            ["LOYALTY_DATABASE"] = fixture.Service.DatabaseAddress,
            ["SHELL"] = "/bin/sh",
            ["LC_ALL"] = "C.UTF-8",
            ["TEXT"] = Raw,
        };
        var script = $$"""
            loyalty() { dotnet '{{LoyaltyProcess.Program[1]}}' "$@" --tenant {{shop.Id}}; }
            cd '{{folder.Path}}'; loyalty {{command}}
            """;

        await new LoyaltyProcess(settings, "sh", "-c", "script -qc \"$0\" \"$1\" </dev/null", script, folder["screen"])
            .EndedAsync();

        // The first line is script's own, and repeats the command.
        var screen = (await File.ReadAllTextAsync(folder["screen"])).Split('\n', 2)[1];
        Assert.Contains(expected, screen, StringComparison.Ordinal);
    }

    [Fact]
    public void A_letter_or_a_line_end_may_be_split_between_writes()
    {
        using var screen = new StringWriter();
        using var terminal = new TerminalStream(screen);

        Array.ForEach(System.Text.Encoding.UTF8.GetBytes($"{Raw}\t😀\r\n"), terminal.WriteByte);

        Assert.Equal($"{Shown}\t😀\n", screen.ToString());
    }
}
