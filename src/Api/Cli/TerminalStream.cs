using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace LoyaltyPoints.Api.Cli;

/// <summary>
/// Shows UTF-8 on a terminal, with what the terminal would obey spelt out as in JSON. Members' text could otherwise
/// rewrite the screen or fill the clipboard. Files and pipes never go through it.
/// </summary>
internal sealed class TerminalStream(TextWriter terminal) : Stream
{
    private readonly Decoder decoder = Encoding.UTF8.GetDecoder();
    private bool isAfterReturn;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => Length; set => throw new NotSupportedException(); }

    /// <summary>Covers all that any command or the log prints as text.</summary>
    public static void GuardConsole()
    {
        Console.SetOut(Console.IsOutputRedirected ? Console.Out : Guarded(Console.Out));
        Console.SetError(Console.IsErrorRedirected ? Console.Error : Guarded(Console.Error));

        static StreamWriter Guarded(TextWriter raw) => new(new TerminalStream(raw)) { AutoFlush = true };
    }

    public static Stream OpenOutput() =>
        Console.IsOutputRedirected ? Console.OpenStandardOutput() : new TerminalStream(Console.Out);

    /// <summary>For a path that may lead to a terminal, such as /dev/stdout.</summary>
    public static Stream GuardIfTerminal(FileStream file) =>
        !OperatingSystem.IsWindows() && IsTerminal((int)file.SafeFileHandle.DangerousGetHandle()) == 1
            ? new TerminalStream(new StreamWriter(file) { AutoFlush = true })
            : file;

    public override void Write(byte[] buffer, int offset, int count)
    {
        var (letters, shown) = (new char[Encoding.UTF8.GetMaxCharCount(count)], new StringBuilder());
        foreach (var letter in letters.AsSpan(0, decoder.GetChars(buffer, offset, count, letters, 0)))
        {
            // A carriage return may end a line. Alone, it would let what follows overwrite one.
            shown.Append(isAfterReturn && letter != '\n' ? @"\u000d" : "");
            isAfterReturn = letter == '\r';
            _ = isAfterReturn ? shown
                : IsObeyed(letter) ? shown.Append(CultureInfo.InvariantCulture, $@"\u{(int)letter:x4}")
                : shown.Append(letter);
        }

        terminal.Write(shown.ToString());
    }

    public override void Flush() => terminal.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>Controls, and the marks that turn the direction of the text after them.</summary>
    private static bool IsObeyed(char letter) => (char.IsControl(letter) && letter is not ('\n' or '\t'))
        || letter is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    [DllImport("libc", EntryPoint = "isatty")]
    private static extern int IsTerminal(int descriptor);
}
