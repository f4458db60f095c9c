// What Streamlit cannot do from the server: keep a cookie, and close the menu on a phone.

const PHONE_PIXELS = 768;

function closeMenuAfterTap(event) {
  if (window.innerWidth > PHONE_PIXELS) return;
  if (!event.target.closest?.('[data-testid="stSidebarNavLink"]')) return;
  const close = () => {
    const open = document.querySelector('[data-testid="stSidebar"][data-collapsed="false"]');
    open?.querySelector('[data-testid="stSidebarCollapseButton"] button')?.click();
  };
  setTimeout(close, 50);
}

export default function ({ data }) {
  if (data.cookie) {
    const secure = location.protocol === "https:" ? "; Secure" : "";
    const age = data.ticket ? data.seconds : 0;
    document.cookie = `${data.cookie}=${data.ticket}; Max-Age=${age}; Path=/; SameSite=Strict${secure}`;
  }
  document.addEventListener("click", closeMenuAfterTap, true);
  return () => document.removeEventListener("click", closeMenuAfterTap, true);
}
