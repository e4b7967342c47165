using System.Reflection;
using System.Text.Json;

namespace LoyaltyPoints.Application.Accounts.Operations;

/// <summary>
/// Declares an <see cref="OperationCommand"/>. Its route, its names in batches and messages, its scope and its entry
/// in the OpenAPI document all follow from this.
/// </summary>
/// <param name="example">A body that the least key that may send the operation could send.</param>
/// <param name="codes">Its refusals, besides those that all operations have.</param>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class OperationAttribute(string summary, string example, params RefusalCode[] codes) : Attribute
{
    public static IReadOnlyList<OperationDescriptor> Declared { get; } =
    [
        .. from type in typeof(OperationAttribute).Assembly.GetTypes()
           let declared = type.GetCustomAttribute<OperationAttribute>()
           where declared is not null
           let sample = (OperationCommand)JsonSerializer.Deserialize(declared.Example, type, ApiJson.Options)!
           orderby sample.Type
           select new OperationDescriptor(
               sample.Type.Name(), type, declared.Summary, declared.Example, sample.IsForTills, declared.Codes),
    ];

    public string Summary => summary;

    public string Example => example;

    public RefusalCode[] Codes => codes;
}

/// <summary>What a door needs to know of an operation.</summary>
/// <param name="IsForTills">Whether a till may send it at all. Each command says if a till may send that one.</param>
public sealed record OperationDescriptor(
    string Name, Type Command, string Summary, string Example, bool IsForTills, IReadOnlyList<RefusalCode> Codes)
{
    public static IReadOnlyList<OperationDescriptor> All => OperationAttribute.Declared;
}
