using Microsoft.OpenApi;

namespace LoyaltyPoints.Api.OpenApi;

/// <summary>The OpenAPI document, and a reference page that loads nothing from another host.</summary>
internal static class ApiDocument
{
    private const string Introduction = """
        Earn and redeem loyalty points. The Host header picks the tenant.

        Every operation takes a `reference`. The same request again gives 200 and changes nothing, so after a
        time-out or a 503, send it again. Errors are RFC 9457 problems with a stable `code`.

        A key with the scope `till` gets 403 for an earn with `points` or `expiresAt`, a refund with no `purchase`,
        any adjust, transfer or merge, an order or a redemption that no till made, and replacing what a profile has.
        The same holds in a batch or a message.
        """;

    public static IServiceCollection AddApiDocument(this IServiceCollection services) => services
        .ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions))
        .AddOpenApi(options =>
        {
            // More client generators read 3.0 than 3.1.
            options.OpenApiVersion = OpenApiSpecVersion.OpenApi3_0;
            options.CreateSchemaReferenceId = SchemaTransformer.ReferenceId;
            options.AddSchemaTransformer<SchemaTransformer>();
            options.AddOperationTransformer<OperationTransformer>();
            options.AddDocumentTransformer((document, _, _) => IntroduceAsync(document));
        });

    public static void UseApiReference(this WebApplication app) => app.UseWhen(
        http => http.Request.Path.StartsWithSegments("/docs"),
        docs => docs.UseSwaggerUI(page =>
        {
            page.RoutePrefix = "docs";
            page.DocumentTitle = "LoyaltyPoints API";
            page.SwaggerEndpoint("/openapi/v1.json", "LoyaltyPoints");
            page.ConfigObject.ValidatorUrl = "none";
        }));

    private static Task IntroduceAsync(OpenApiDocument document)
    {
        document.Info = new OpenApiInfo { Title = "LoyaltyPoints", Version = "v1", Description = Introduction };
        document.Servers = [];
        document.AddComponent(
            Schemes.ApiKey, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        document.Security = [new() { [new OpenApiSecuritySchemeReference(Schemes.ApiKey, document)] = [] }];
        return Task.CompletedTask;
    }
}
