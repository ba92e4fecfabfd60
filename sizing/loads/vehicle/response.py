"""How a vehicle answers its brakes: the forces at one speed, the stop, and what the driver must do."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from sizing.arrays import GRAVITY, Array
from sizing.loads import motion
from sizing.loads.base import JUST_OVER, Response, Slip
from sizing.loads.vehicle.axles import Asked, Pair, Road, tyre_slip
from sizing.loads.vehicle.body import Body
from sizing.quantities import AXLES
from sizing.rules import Comparison, Rule

_LEAST_REAR_USE = 0.7  # of its ideal share, at the worst friction; a laden saloon's rear comes to about 0.8
# Over the speed, where the forces change with it: the air's smoothly, and a retarder's with kinks.
_GAUSS = {False: np.polynomial.legendre.leggauss(4), True: np.polynomial.legendre.leggauss(16)}


class Braking(NamedTuple):
    """At one speed."""

    force: Array  # that the tyres pass on
    front: Array  # the front axle's part of it
    asks: tuple[Array, Array]  # of each axle's tyres
    most: Array  # at the case's whole push


def front_part(car: Body, road: Road, asked: Asked, force: Array) -> Array:
    """Of a `force` to which the driver eases the pedal, if neither axle locks."""
    if not all(car.acting):
        return force * bool(car.acting[0])
    front = asked.front * asked.push_for(force, asked.front)
    return np.maximum(front, force * (1 - road.rear_share(force))) if car.ebd else front


def braking_at(car: Body, road: Road, asked: Asked, mass: Array, *, capped: bool = False) -> Braking:
    """Unless it is `capped`, an eased stop has its deceleration even if the brakes or the tyres cannot give it."""
    front, rear = asked.front, asked.rear
    if car.no_wheel_locked and car.linked:
        locks = road.pushes_to_lock(asked)
        push = np.minimum(1, locks[0] if car.ebd else np.minimum(*locks))
        front, rear = push * front, asked.rear_at(push)
    asks = front, np.minimum(rear, road.ideal_rear(front)) if car.ebd else rear
    most = force = road.force(*asks)
    if car.eased:
        force = np.maximum(mass * (car.deceleration or 0.0) - road.resistance, 0)
        force = np.minimum(force, most) if capped else force
        asks = (front := front_part(car, road, asked, force)), force - front
    front_load, rear_load = road.loads(force)
    front = np.minimum(np.minimum(asks[0], road.grips[0] * front_load), force)
    if car.eased:  # what one axle cannot give, the driver gets from the other
        front = np.maximum(front, force - road.grips[1] * rear_load) if all(car.acting) else asks[0]
    elif car.no_wheel_locked:
        asks = front, force - front
    return Braking(force, front, asks, most)


def _stop(car: Body, road: Road, asked: Asked, mass: Array, first: Braking, reverse: Array) -> tuple[Array, ...]:
    """Time, distance, the whole vehicle's slip, and the front's share of the heat."""
    speeds = car.speed, car.final_speed
    stop = motion.stop(mass, *speeds, first.force, -road.resistance, 0.0, car.build_up_time)
    if not car.varies:
        return stop.time, stop.travel, stop.slip(), np.nan_to_num(first.front / first.force)
    time = distance = work = front_work = 0.0
    mean, half = sum(speeds) / 2, (car.speed - car.final_speed) / 2
    nodes, weights = _GAUSS[car.eased and car.has_retarder]
    for speed, weight in zip(mean + half * nodes, half * weights, strict=True):
        there = car.retarded(car.road(speed, reverse), speed, mass)
        braking = braking_at(car, there, asked, mass, capped=True)
        step = motion.braking_time(mass, weight, braking.force + there.resistance)
        time, distance = time + step, distance + speed * step
        work, front_work = work + braking.force * speed * step, front_work + braking.front * speed * step
    share = np.nan_to_num(front_work / work)
    if car.build_up_time:  # it costs what it would at the first speed's forces
        sudden = motion.stop(mass, *speeds, first.force, -road.resistance)
        time, distance = time + stop.time - sudden.time, distance + stop.travel - sudden.travel
        work = np.maximum(work + stop.work - sudden.work, 0)
    # The face is hottest under the highest power, so a force that falls is kept up for a shorter time.
    mean = (stop.peak_speed + car.final_speed) / 2
    force = np.maximum(stop.torque, work / (mean * time))
    rubbing = np.where(force > 0, work / (mean * force), time)
    slip = Slip(force, stop.peak_speed, car.final_speed, rubbing, time - rubbing, stop.peak_speed - car.speed)
    return time, distance, slip, share


def _lock_order(car: Body, road: Road, asked: Asked) -> Array:
    ratio = (1 - front_part(car, road, asked, road.most) / road.most) / road.rear_share(road.most)
    return np.where(road.transfer < 0, 0, ratio)


def _balance(car: Body, road: Road, asked: Asked, braking: Braking) -> dict[str, Array]:
    best, bar = 1 - road.rear_share(road.most), car.control.balance_bar
    share = np.where(
        sum(braking.asks) > 0, braking.asks[0] / sum(braking.asks), asked.front / (asked.front + asked.rear)
    )
    results = {"front_brake_share": share, "best_front_brake_share": best}
    if bar is not None and asked.knee is None:
        front, rear = best * bar / asked.front, (1 - best) * (1 - bar) / asked.rear
        results["best_balance_bar"] = front / (front + rear)
    return results | ({"lock_order_ratio": _lock_order(car, road, asked)} if car.linked else {})


def _locking(car: Body, road: Road, asked: Asked) -> dict[str, Array]:
    """With a lever for each wheel, each is pulled alone."""
    if car.control.pedal_force is None or car.direction == "reverse":
        return {}
    road = replace(road, transfer=np.abs(road.transfer))
    front, rear = road.pushes_to_lock(asked)
    if car.fit.own_levers:
        front = road.pushes_to_lock(Asked(asked.front, np.float64(0)))[0]
        rear = road.pushes_to_lock(replace(asked, front=np.float64(0)))[1]
    if car.ebd:  # the rear gets no more than its share, and both lock together if it would have had more
        together = road.at_limit[0] / asked.front
        rear = np.maximum(rear, together)
    forces = {axle: car.control.pedal_force((front, rear)[axle], axle) for axle in car.fit.braked if car.acting[axle]}
    first = np.fmin(forces.get(0, np.inf), forces.get(1, np.inf))
    return {AXLES[axle] + "pedal_force_to_lock": force for axle, force in forces.items()} | {
        "pedal_force_to_lock": first
    }


def _used(car: Body, shares: Pair) -> tuple[Array, ...]:
    """Of each brake's force, from that of each axle."""
    return tuple(np.minimum(shares[axle], 1) if car.acting[axle] else 0.0 for axle in car.fit.braked)


def _needed(car: Body, road: Road, asked: Asked, braking: Braking) -> tuple[dict[str, Array], tuple[Array, ...]]:
    """What the driver must do for an eased stop, if the tyres allow it; and the share of its force at each brake."""
    rear = braking.force - braking.front
    pushes = braking.front / asked.front, asked.push_for(rear, np.float64(0))
    push = np.fmax(pushes[0] if car.acting[0] else 0.0, pushes[1] if car.acting[1] else 0.0)
    used = _used(car, (push, (rear if car.ebd else asked.rear_at(push)) / asked.rear))
    grips = braking.force <= JUST_OVER * road.most_with(car.acting)
    push, control, results = np.where(grips, push, np.nan), car.control, {}
    if control.pedal_force:
        results["pedal_force_needed"] = control.pedal_force(push, int(not car.acting[0]))
    if control.pressure:
        results["line_pressure_needed"] = control.pressure(push)
    return results, used


def _rules(car: Body, road: Road, asked: Asked, mass: Array, braking: Braking, reverse: Array) -> tuple[Rule, ...]:
    if car.descent:
        fault = "the brakes or tyres cannot hold this speed on this grade"
        return (Rule.comparing("holds_speed", "force", braking.force, braking.most, fault),)
    rules: tuple[Rule, ...] = ()
    if car.deceleration is not None:
        fault = "the brakes or tyres cannot give this deceleration"
        reached = Comparison("acceleration", car.deceleration, (braking.most + road.resistance) / mass)
        rules = (Rule("reaches_deceleration", braking.force, braking.most, fault, comparison=reached),)
    if car.grade < 0 and (car.varies or not rules):
        last = car.road(car.final_speed, reverse)
        most = braking_at(car, last, asked, mass).most if car.varies else braking.most
        fault = "the brakes cannot stop it on this grade"
        rules += (Rule.comparing("stops_load", "force", -last.resistance * JUST_OVER, most, fault),)
    return rules


def _parked(car: Body, asked: Asked) -> Response:
    """The weight's pull moves load to the lower axle. Rolling resistance does not help to hold."""
    axle, weight = car.fit.parking_axle, car.mass * GRAVITY
    rear = weight * (np.cos(car.grade) * car.behind_front + np.sin(car.grade) * car.cg_height) / car.wheelbase
    loads = np.maximum([weight * np.cos(car.grade) - rear, rear], 0)
    holds = np.minimum((asked.front, asked.rear)[axle], car.axle_frictions[axle] * loads[axle])
    results = {"holding_factor": holds / abs(weight * np.sin(car.grade))}
    results |= {name + "axle_load": load for name, load in zip(AXLES, loads, strict=True)}
    return Response(results, used=tuple(float(each == axle) for each in car.fit.braked))


def respond(car: Body, asked: Asked, mass: Array, reverse: Array) -> Response:
    """Forces, loads and the deceleration are those at the first speed."""
    if car.parked:
        return _parked(car, asked)
    free = car.road(car.speed, reverse)
    road = car.retarded(free, car.speed, mass)
    braking = braking_at(car, road, asked, mass)
    force, whole_force = braking.force, braking.force + sum(road.retarding)
    loads, performance = free.loads(whole_force), {"torque": force * car.tyre_radius, "braking_force": whole_force}
    for axle in (each for each in car.fit.braked if car.acting[each]):
        asks = braking.asks[axle] + road.retarding[axle]
        performance[AXLES[axle] + "adhesion_use"] = asks / (road.grips[axle] * loads[axle])
    if car.descent:
        whole, front = Slip(force, car.speed, car.speed, car.descent / car.speed), braking.front / force
    else:
        time, distance, whole, front = _stop(car, road, asked, mass, braking, reverse)
        performance |= {
            "deceleration": (force + road.resistance) / mass,
            "stop_time": time,
            "stop_distance": distance,
            "total_stop_distance": distance + car.speed * car.reaction_time,
        }
    forces = front * whole.torque, (1 - front) * whole.torque
    slips = car.slips(forces, list(map(tyre_slip, forces, loads, road.grips)), whole)
    results = {"front_axle_load": loads[0], "rear_axle_load": loads[1], **_locking(car, free, asked)}
    results |= {AXLES[axle] + "stop_energy": slip.energy for axle, slip in zip(car.fit.braked, slips, strict=True)}
    results |= _balance(car, free, asked, braking) if all(car.acting) else {}
    slowed = {}
    if car.linked and car.downforce_area and not car.descent:
        slowed["lock_order_ratio"] = _lock_order(car, car.road(car.final_speed, reverse), asked)
    fastest = np.maximum(whole.speed, car.top_speed) / car.tyre_radius
    rules = _rules(car, road, asked, mass, braking, reverse)
    if car.ebd and not (car.eased or car.failed or car.no_wheel_locked):
        fault = "the rear brakes do far less than their share, which electronics cannot make up"
        order = np.where(reverse, 1, results["lock_order_ratio"])
        rules += (Rule("rear_share", _LEAST_REAR_USE, order, fault, advisory=True),)
    if car.eased:
        needed, used = _needed(car, road, asked, braking)
        return Response(results | needed, slips, fastest, rules, performance, slowed, used)
    shares = (braking.asks[0] / asked.front, braking.asks[1] / asked.rear) if car.no_wheel_locked else (1.0, 1.0)
    used = _used(car, shares) if car.no_wheel_locked or car.failed else ()
    return Response(results | performance, slips, fastest, rules, elsewhere=slowed, used=used)
