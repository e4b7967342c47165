// Makes or uses a passkey, and sends the answer with the button's form. Passkeys need HTTPS or localhost, and a host
// name that is no IP address, so elsewhere the button stays hidden.
{
    const button = /** @type {HTMLButtonElement} */ (document.querySelector("[data-passkey]"));
    const form = /** @type {HTMLFormElement} */ (button.form);
    const isAddress = /^[\d.]+$|:/.test(location.hostname);
    button.hidden = isAddress || typeof window.PublicKeyCredential?.parseRequestOptionsFromJSON !== "function";

    const ask = () => {
        const options = JSON.parse(button.dataset.passkey ?? "");
        if (!options.user) {
            return navigator.credentials.get({ publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(options) });
        }

        // A link replaces the person's passkeys, so a device that has one may make another.
        if ("replacesPasskeys" in form.dataset) {
            options.excludeCredentials = [];
        }

        // The first owner is only now giving their name.
        options.user.name ||= form.email.value;
        return navigator.credentials.create({ publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(options) });
    };

    button.addEventListener("click", async () => {
        try {
            form.credential.value = JSON.stringify(await ask());
            form.submit();
        } catch {
            button.nextElementSibling?.removeAttribute("hidden");
        }
    });

    // After Back, a password must not be sent with an old answer.
    addEventListener("pageshow", () => form.credential.value = "");
}
