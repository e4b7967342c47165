using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LoyaltyPoints.Architecture.Tests;

/// <summary>What the rules judge. It is read from source, since an assembly keeps no trace of a constant.</summary>
internal sealed record Code(List<string> Files, List<Declared> Types, List<Use> Uses, List<Text> Texts)
{
    private static readonly Lazy<Code> Read = new(() => Join([..
        Sources.Compilations.Values
            .SelectMany(project => project.SyntaxTrees, (project, tree) => project.GetSemanticModel(tree))
            .AsParallel().AsOrdered().Select(Scan)]));

    public static Code Product => Read.Value;

    /// <summary>This code and one more file, which must compile. Nothing is written to disk.</summary>
    public Code With(string file, string source)
    {
        var tree = Sources.Parse(file, source);
        var model = Sources.Compilations[file.Split('/')[0]].AddSyntaxTrees(tree).GetSemanticModel(tree);
        Assert.DoesNotContain(model.GetDiagnostics(), found => found.Severity == DiagnosticSeverity.Error);
        return Join([this, Scan(model)]);
    }

    private static Code Join(Code[] parts) => new(
        [.. parts.SelectMany(part => part.Files)],
        [.. parts.SelectMany(part => part.Types)],
        [.. parts.SelectMany(part => part.Uses)],
        [.. parts.SelectMany(part => part.Texts)]);

    private static Code Scan(SemanticModel model)
    {
        var file = model.SyntaxTree.FilePath;
        var code = new Code([file], [], [], []);
        foreach (var node in model.SyntaxTree.GetRoot().DescendantNodes())
        {
            if (node is BaseTypeDeclarationSyntax declaration)
            {
                code.Types.Add(new(file, model.GetDeclaredSymbol(declaration)!));
            }
            else if (node is ExpressionSyntax expression)
            {
                // The expression's type counts too: `var` and a chain of calls use types that they never name.
                var type = model.GetTypeInfo(expression);
                ISymbol?[] symbols = [model.GetSymbolInfo(expression).Symbol, type.Type, type.ConvertedType];
                code.Uses.AddRange(symbols.SelectMany(PartsOf).Distinct(SymbolEqualityComparer.Default)
                    .Select(symbol => new Use(file, node, symbol)));
                if (type.Type?.SpecialType == SpecialType.System_String
                    && model.GetConstantValue(expression).Value is string constant)
                {
                    code.Texts.Add(new(file, node, constant));
                }
            }
            else if (node is InterpolatedStringTextSyntax part)
            {
                code.Texts.Add(new(file, node, part.TextToken.ValueText));
            }
        }

        code.Texts.AddRange(
            from token in model.SyntaxTree.GetRoot().DescendantTokens()
            where token.Kind() is SyntaxKind.Utf8StringLiteralToken
                or SyntaxKind.Utf8SingleLineRawStringLiteralToken or SyntaxKind.Utf8MultiLineRawStringLiteralToken
            select new Text(file, token.Parent!, token.ValueText));
        return code;
    }

    private static IEnumerable<ISymbol> PartsOf(ISymbol? symbol) => symbol switch
    {
        IArrayTypeSymbol array => PartsOf(array.ElementType),
        INamedTypeSymbol { IsUnboundGenericType: true } open => [open.OriginalDefinition],
        INamedTypeSymbol type => type.TypeArguments.SelectMany(PartsOf).Append(type.OriginalDefinition),
        IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol => [symbol.OriginalDefinition],
        _ => [],
    };
}

internal sealed record Declared(string File, INamedTypeSymbol Type)
{
    public override string ToString() => $"{File} declares {Type.Name}";
}

/// <summary>A place in the source.</summary>
internal abstract record Site(string File, SyntaxNode Node)
{
    /// <summary>The outermost type that it was written in.</summary>
    public string? Owner => Node.Ancestors().OfType<BaseTypeDeclarationSyntax>().LastOrDefault()?.Identifier.Text;

    public bool IsIn(params string[] folders) => File.IsIn(folders);
}

/// <summary>A mention of a type or of a member.</summary>
internal sealed record Use(string File, SyntaxNode Node, ISymbol Symbol) : Site(File, Node)
{
    /// <summary>The file that declares it, if the product does.</summary>
    public string? Home { get; } = Symbol.ContainingType is { IsTupleType: true } or { IsAnonymousType: true }
        || Symbol is INamedTypeSymbol { IsTupleType: true } or INamedTypeSymbol { IsAnonymousType: true }
        ? null
        : Symbol.Locations.FirstOrDefault()?.SourceTree?.FilePath;

    /// <summary>The full name of the type, or of the member's type.</summary>
    public string TypeName => (Symbol as INamedTypeSymbol ?? Symbol.ContainingType)?.ToDisplayString() ?? "";

    public string? Assembly => Symbol.ContainingAssembly?.Name;

    public override string ToString() => $"{File} uses {Symbol}";
}

/// <summary>A constant string, or the fixed part of an interpolated one.</summary>
internal sealed record Text(string File, SyntaxNode Node, string Value) : Site(File, Node)
{
    public override string ToString() => $"{File} says {Value}";
}

internal static class Paths
{
    /// <summary>Whether a path is one of these, or beneath one.</summary>
    public static bool IsIn(this string? path, params string[] places) => path is not null && places.Any(
        place => path.StartsWith(place, StringComparison.Ordinal)
            && (path.Length == place.Length || path[place.Length] == '/'));

    /// <summary>The folder or file, directly in <paramref name="parent"/>, that a path lies in.</summary>
    public static string? PartOf(this string? path, string parent) =>
        path.IsIn(parent) ? path![(parent.Length + 1)..].Split('/')[0] : null;
}
