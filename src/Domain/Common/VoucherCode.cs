using System.Text.Json.Serialization;

namespace LoyaltyPoints.Domain.Common;

/// <summary>A voucher's code, such as LP-7K2M-9QXD-4HTB. It has 58 random bits, and matches in any case.</summary>
[JsonConverter(typeof(TextValueConverter<VoucherCode>))]
public readonly record struct VoucherCode : ITextValue<VoucherCode>
{
    private const int Groups = 3;

    private VoucherCode(string groups) => Value = $"LP-{groups}";

    public static string Rule => "must be a voucher's code, such as LP-7K2M-9QXD-4HTB";

    public string Value { get; }

    public static VoucherCode New() => new(ReadableCode.New(Groups));

    public static VoucherCode? Parse(string text) =>
        ReadableCode.Bare(text) is ['L', 'P', .. var rest] && ReadableCode.Parse(rest, Groups) is { } groups
            ? new VoucherCode(groups)
            : null;

    public override string ToString() => Value;
}
