using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using SparesGrains.Core;
using SparesGrains.Web.Access;
using SparesGrains.Web.Http;

namespace SparesGrains.Web.Description;

/// <summary>The OpenAPI document. Parameters, roles and columns come from the declarations that the routes themselves use.</summary>
internal static class ApiDocument
{
    private const string Scheme = "bearer";

    public static void AddApiDocument(this IServiceCollection services) =>
        services.AddOpenApi(options =>
            options
                .AddDocumentTransformer((document, _, _) => Describe(document))
                .AddOperationTransformer((operation, context, _) => Describe(operation, context))
                .AddSchemaTransformer((schema, context, _) => Describe(schema, context.JsonTypeInfo.Type))
        );

    public static void MapApiDocument(this RouteGroupBuilder api)
    {
        api.MapOpenApi("/openapi.json").RequireAuthorization(Policies.AnyRole);
        api.WithMetadata(new ProducesDefaultResponseTypeAttribute(typeof(Problem)));
    }

    private static Task Describe(OpenApiDocument document)
    {
        document.Info = new()
        {
            Title = "SparesGrains",
            Version = "1",
            Description = "Where to source each spare part, and how many to stock. An id in a path is percent-encoded once.",
        };
        document.AddComponent<IOpenApiSecurityScheme>(
            Scheme,
            new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = Scheme,
                Description = "An API key or an OpenID Connect access token. A server that is open on loopback needs neither.",
            }
        );
        document.Security = [new() { [new(Scheme, document)] = [] }];
        return Task.CompletedTask;
    }

    private static Task Describe(OpenApiOperation operation, OpenApiOperationTransformerContext context)
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        var roles = Policies.Admitted[metadata.OfType<IAuthorizeData>().Single().Policy!];
        operation.Description = $"Roles: {string.Join(", ", roles.Select(role => role.ToName()))}.";
        operation.RequestBody = metadata.OfType<OpenApiRequestBody>().SingleOrDefault();
        operation.Parameters =
        [
            .. operation.Parameters ?? [],
            .. metadata
                .OfType<Parameter>()
                .Select(parameter => new OpenApiParameter
                {
                    In = ParameterLocation.Query,
                    Name = parameter.Name,
                    Description = parameter.Description,
                    Schema = parameter.Schema,
                }),
        ];
        operation.Responses!["default"] = new OpenApiResponse
        {
            Description = "RFC 9457 problem details. errors names each field at fault. 429 and 503 come with Retry-After.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [Problem.MediaType] = operation.Responses["default"].Content!.Values.First(),
            },
        };
        return Task.CompletedTask;
    }

    private static Task Describe(OpenApiSchema schema, Type type)
    {
        if (ApiJson.TableOf(type) is { } table)
        {
            schema.Properties = RowSchemas.PropertiesOf(table);
            schema.Required = table.Columns.Where(column => column.IsRequired).Select(column => column.Name).ToHashSet();
        }
        else if (type == typeof(double) || type == typeof(double?))
        {
            schema.Type = type == typeof(double) ? JsonSchemaType.Number : JsonSchemaType.Number | JsonSchemaType.Null;
        }

        return Task.CompletedTask;
    }
}
