// Offer the browser's own time zone and first day of the week.

const { timezone, week_start: weekStart } = document.querySelector("main form").elements;

const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
if ([...timezone.options].some(({ value }) => value === zone)) timezone.value = zone;

// Not every browser knows this. Those that do count Monday as 1.
const firstDay = new Intl.Locale(navigator.language).getWeekInfo?.().firstDay;
if (firstDay) weekStart.value = firstDay - 1;
