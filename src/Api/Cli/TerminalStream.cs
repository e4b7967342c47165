using System.Runtime.InteropServices;
using System.Text;

namespace LoyaltyPoints.Api.Cli;

/// <summary>
/// Writes UTF-8 to a terminal, with control characters escaped as in JSON. Members' text could otherwise rewrite the
/// screen or fill the clipboard. Files and pipes never go through it.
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

    /// <summary>Escapes everything that a command or the log prints to the console.</summary>
    public static void GuardConsole()
    {
        Console.SetOut(Console.IsOutputRedirected ? Console.Out : Guarded(Console.Out));
        Console.SetError(Console.IsErrorRedirected ? Console.Error : Guarded(Console.Error));

        static StreamWriter Guarded(TextWriter raw) => new(new TerminalStream(raw)) { AutoFlush = true };
    }

    public static Stream OpenOutput() =>
        Console.IsOutputRedirected ? Console.OpenStandardOutput() : new TerminalStream(Console.Out);

    /// <summary>For a path that may be a terminal, such as /dev/stdout.</summary>
    public static Stream GuardIfTerminal(FileStream file) =>
        !OperatingSystem.IsWindows() && IsTerminal((int)file.SafeFileHandle.DangerousGetHandle()) == 1
            ? new TerminalStream(new StreamWriter(file) { AutoFlush = true })
            : file;

    public override void Write(byte[] buffer, int offset, int count)
    {
        var characters = new char[Encoding.UTF8.GetMaxCharCount(count)];
        var escaped = new StringBuilder();
        foreach (var character in characters.AsSpan(0, decoder.GetChars(buffer, offset, count, characters, 0)))
        {
            // A carriage return may end a line. Alone, it would let what follows overwrite one.
            if (isAfterReturn && character != '\n')
            {
                escaped.Append(@"\u000d");
            }

            isAfterReturn = character == '\r';
            if (!isAfterReturn)
            {
                escaped.Append(NeedsEscape(character) ? $@"\u{(int)character:x4}" : character.ToString());
            }
        }

        terminal.Write(escaped.ToString());
    }

    public override void Flush() => terminal.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>Control characters, and those that change the direction of text.</summary>
    private static bool NeedsEscape(char character) =>
        (char.IsControl(character) && character is not ('\n' or '\t'))
        || character is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');

    [DllImport("libc", EntryPoint = "isatty")]
    private static extern int IsTerminal(int descriptor);
}
