using LoyaltyPoints.Application.Identity.Staff;
using LoyaltyPoints.Domain.Identity;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace LoyaltyPoints.Api.Auth.Staff;

internal static class StaffIdentitySetup
{
    public static IServiceCollection AddStaffIdentity(this IServiceCollection services)
    {
        services.AddIdentityCore<StaffUser>(identity =>
        {
            // Length protects a password. Rules about kinds of character only make it harder to remember.
            identity.Password = new()
            {
                RequiredLength = PasswordRules.MinLength,
                RequiredUniqueChars = 5,
                RequireDigit = false,
                RequireLowercase = false,
                RequireUppercase = false,
                RequireNonAlphanumeric = false,
            };
            identity.Lockout.MaxFailedAccessAttempts = PasswordRules.MaxFailures;
            identity.Lockout.DefaultLockoutTimeSpan = TimeSpan.FromMinutes(PasswordRules.LockoutMinutes);
        }).AddUserStore<StaffUserStore>();

        return services
            .RemoveAll<IUserValidator<StaffUser>>()
            // OWASP's figure for PBKDF2 with SHA-512.
            .Configure<PasswordHasherOptions>(hasher => hasher.IterationCount = 220_000)
            .Configure<IdentityPasskeyOptions>(passkeys => passkeys.ResidentKeyRequirement = "required")
            .AddScoped<IPasskeyHandler<StaffUser>, PasskeyHandler<StaffUser>>()
            .AddScoped<Passkeys>()
            .AddSingleton<IPasswordService, IdentityPasswords>();
    }
}
