using System.Diagnostics.CodeAnalysis;

namespace LoyaltyPoints.Domain.Common;

/// <summary>Lets generic code, such as the transaction manager, see whether an outcome is a refusal.</summary>
public interface IRefusable
{
    bool IsRefused { get; }
}

/// <summary>Lets generic code, such as a pipeline behaviour, answer with a refusal.</summary>
public interface IRefusable<TSelf> : IRefusable
    where TSelf : IRefusable<TSelf>
{
    static abstract implicit operator TSelf(Refusal refusal);
}

/// <summary>A value, or the reason why there is none.</summary>
public sealed class Result<T> : IRefusable<Result<T>>
    where T : notnull
{
    private readonly T? value;

    private Result(T? value, Refusal? refusal)
    {
        this.value = value;
        Refusal = refusal;
    }

    public Refusal? Refusal { get; }

    [MemberNotNullWhen(true, nameof(Refusal))]
    public bool IsRefused => Refusal is not null;

    public T Value => IsRefused ? throw new InvalidOperationException($"Refused: {Refusal.Detail}") : value!;

    public static implicit operator Result<T>(T value) => new(value, null);

    public static implicit operator Result<T>(Refusal refusal) => new(default, refusal);

    public Result<TNext> Map<TNext>(Func<T, TNext> map)
        where TNext : notnull => IsRefused ? Refusal : map(Value);
}
