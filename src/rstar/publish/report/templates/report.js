const unfold = document.querySelector("#models h2 button");
unfold.hidden = false;
unfold.addEventListener("click", () => document.querySelectorAll("details").forEach((part) => (part.open = true)));
