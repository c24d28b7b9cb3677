"""What each plot shows, in a sentence or two, for a reader who cannot see it."""

from ladar.desk import wording
from ladar.desk.scene import Scene


def intensity(scene: Scene) -> str:
    frame, unit = scene.frame, scene.storm.unit
    if not frame.fan:
        return f"{frame.status}. {frame.gap}"
    top = max(frame.fan, key=lambda each: each.q50)
    said = [
        f"{wording.wind(each.q50, unit)} at {each.lead} h "
        f"(90% range {wording.span(each.q05, each.q95, unit)})"
        for each in dict.fromkeys((top, frame.fan[-1]))
    ]
    return f"{frame.status}. The median wind is highest at {', and ends at '.join(said)}."


def scatter(scene: Scene) -> str:
    cloud, answer = scene.cloud, scene.frame.forecast
    said = f"{wording.count(len(cloud.cases), 'case')}: {cloud.label}."
    if answer is None:
        return f"{said} {scene.frame.gap}"
    score = wording.lds(answer.lds, judged=answer.judged)
    return f"{said} This case has {score}: {wording.verdict(answer)}."


def pit(scene: Scene) -> str:
    if (answer := scene.frame.forecast) is None:
        return scene.frame.gap
    return f"The reading: {wording.verdict(answer)}. {wording.meaning(answer)}"


def pdf(scene: Scene) -> str:
    frame, unit = scene.frame, scene.storm.unit
    if frame.forecast is None:
        return frame.gap
    winds = frame.forecast.range
    low, median, high = (
        wording.change(each - winds.official, unit) for each in (winds.q05, winds.q50, winds.q95)
    )
    return f"At {winds.lead} h the median error is {median}, with a 90% range of {low} to {high}."
