using LoyaltyPoints.Application.Members.Localization;
using Microsoft.Extensions.Localization;

[assembly: RootNamespace("LoyaltyPoints.Api")]

namespace LoyaltyPoints.Api.Resources;

internal static class TranslationSetup
{
    /// <summary>Texts.resx is English. The build puts each Texts.TAG.resx in a folder named for its language.</summary>
    public static IServiceCollection AddTranslations(this IServiceCollection services) =>
        services.AddLocalization().AddSingleton(all =>
        {
            var assembly = typeof(TranslationSetup).Assembly.GetName().Name!;
            var translated = new DirectoryInfo(AppContext.BaseDirectory).GetDirectories()
                .Where(folder => File.Exists(Path.Combine(folder.FullName, $"{assembly}.resources.dll")))
                .Select(folder => folder.Name).Order(StringComparer.Ordinal);
            var texts = all.GetRequiredService<IStringLocalizerFactory>().Create("Resources.Texts", assembly);
            return new Translations(texts, ["en", .. translated]);
        });
}
