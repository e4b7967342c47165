using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace LoyaltyPoints.Architecture.Tests;

/// <summary>The four projects as the compiler sees them. A file is named by its path under <c>src</c>.</summary>
internal static class Sources
{
    private static readonly string Root = Path.GetFullPath(Setting("Source"));

    /// <summary>From the inside out.</summary>
    public static string[] Projects { get; } = ["Domain", "Application", "Infrastructure", "Api"];

    public static IReadOnlyDictionary<string, Compilation> Compilations { get; } = Compile();

    public static string AssemblyOf(string project) => project == "Api" ? "loyalty" : $"LoyaltyPoints.{project}";

    public static string Read(string file) => File.ReadAllText(Path.Combine(Root, file));

    public static SyntaxTree Parse(string file, string text) => CSharpSyntaxTree.ParseText(text, path: file);

    /// <summary>Each project is offered every assembly, so that a breach binds and can be seen.</summary>
    private static Dictionary<string, Compilation> Compile()
    {
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .DistinctBy(Path.GetFileName)
            .ToDictionary(
                path => Path.GetFileNameWithoutExtension(path),
                MetadataReference (path) => MetadataReference.CreateFromFile(path));
        Dictionary<string, Compilation> compilations = [];
        foreach (var project in Projects)
        {
            var name = AssemblyOf(project);
            var kind = project == "Api" ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary;
            references.Remove(name);
            compilations[project] = CSharpCompilation.Create(
                name,
                TreesOf(project),
                references.Values,
                new(kind, nullableContextOptions: NullableContextOptions.Enable));
            references[name] = compilations[project].ToMetadataReference();
        }

        return compilations;
    }

    private static IEnumerable<SyntaxTree> TreesOf(string project)
    {
        var built = $"{project}/{Setting("Intermediate")}";
        var pages = $"{built}/generated/Microsoft.CodeAnalysis.Razor.Compiler/"
            + "Microsoft.NET.Sdk.Razor.SourceGenerators.RazorSourceGenerator";
        var written =
            from path in Directory.EnumerateFiles(Path.Combine(Root, project), "*", SearchOption.AllDirectories)
            let file = Path.GetRelativePath(Root, path).Replace('\\', '/')
            let extension = Path.GetExtension(file)
            where extension is ".cs" or ".cshtml" or ".razor" && file.Split('/')[1] is not ("bin" or "obj")
            orderby file
            select Parse(file, Read(extension == ".cs"
                ? file
                : $"{pages}{file[project.Length..^extension.Length]}_{extension[1..]}.g.cs"));
        return written.Append(Parse($"{project}/Usings", Read($"{built}/LoyaltyPoints.{project}.GlobalUsings.g.cs")));
    }

    private static string Setting(string key) =>
        typeof(Sources).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(one => one.Key == key).Value!;
}
